namespace Reactive.Reports.Tests;

public class FileStemTests
{
    [Theory]
    [InlineData("CON", "con_2")]
    [InlineData("Aux", "aux_2")]
    [InlineData("COM1", "com1_2")]
    [InlineData("CO2", "co2")]
    public void No_file_has_the_name_of_a_Windows_device(string species, string stem) =>
        Assert.Equal(stem, new FileStems().Next(species));
}
