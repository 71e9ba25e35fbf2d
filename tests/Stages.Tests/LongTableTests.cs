using Exceed.Stages.Tables;

namespace Exceed.Stages.Tests;

public class LongTableTests
{
    [Fact]
    public void A_table_of_several_row_groups_is_read_back_whole_and_in_order()
    {
        int[] numbers = [.. Enumerable.Range(0, 1_100_000)];
        var table = new Table([new("number", numbers), new("half", Array.ConvertAll(numbers, number => number / 2f))]);
        using var folder = new TempFolder();

        using (FileStream file = File.Create(folder["long.parquet"]))
            ParquetFile.Write(file, table, new Dictionary<string, string>());

        Assert.Equal(table.ContentHash(), ParquetFile.Read(folder["long.parquet"]).ContentHash());
    }
}
