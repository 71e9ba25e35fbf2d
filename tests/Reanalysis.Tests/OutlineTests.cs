using System.Text;
using Exceed.Reanalysis.Regions;

namespace Exceed.Reanalysis.Tests;

public class OutlineTests
{
    private const string Square = "[[0,0],[4,0],[4,4],[0,4],[0,0]]";
    private const string Hole = "[[0.5,0.5],[0.5,2.5],[2.5,2.5],[2.5,0.5],[0.5,0.5]]";

    [Fact]
    public void An_outline_holds_its_edges_and_not_its_holes() =>
        Assert.Equal(["#####.", "#####.", "#..##.", "#..##.", "#####."], Drawn(Polygon($"{Square},{Hole}"), west: 0));

    [Fact]
    public void The_features_of_a_collection_are_joined()
    {
        string triangle = Polygon("[[0,0,7],[3.5,0,7],[0,3.5,7],[0,0,7]]");
        string strip = """{"type":"MultiPolygon","coordinates":[[[[2,0],[5,0],[5,0.5],[2,0.5],[2,0]]]]}""";
        string features = string.Join(
            ',',
            new[] { triangle, "null", strip }.Select(shape => $$"""{"type":"Feature","geometry":{{shape}}}""")
        );

        Assert.Equal(
            ["......", "#.....", "##....", "###...", "######"],
            Drawn($$"""{"type":"FeatureCollection","features":[{{features}}]}""", west: 0)
        );
    }

    [Theory]
    [InlineData(178, "[[[179,0],[-178,0],[-178,1],[179,1],[179,0]]]")]
    [InlineData(178, "[[[179,0],[182,0],[182,1],[179,1],[179,0]]]")]
    [InlineData(178, "[[[179,0],[180,0],[180,1],[179,1],[179,0]]],[[[-180,0],[-178,0],[-178,1],[-180,1],[-180,0]]]")]
    [InlineData(-2, "[[[359,0],[2,0],[2,1],[359,1],[359,0]]]")]
    public void Either_seam_may_be_crossed_in_either_convention(int west, string polygons)
    {
        string json = $$"""{"type":"MultiPolygon","coordinates":[{{polygons}}]}""";

        Assert.Equal(["......", "......", "......", ".####.", ".####."], Drawn(json, west));
        Assert.Equal(new Region(1, 0, west + 1, west + 4), Read(json).Box());
    }

    [Fact]
    public void A_band_goes_round_the_globe()
    {
        string band = Polygon("[[-180,1],[180,1],[180,2],[-180,2],[-180,1]]");

        Assert.Equal(["......", "......", "######", "######", "......"], Drawn(band, west: 177));
        Assert.Equal(new Region(2, 1, -180, 180), Read(band).Box());
    }

    [Theory]
    [InlineData("south: 4", "is not JSON (line 1)")]
    [InlineData("[1, 2]", "\"type\" is missing")]
    [InlineData("""{"type":"Point","coordinates":[1,2]}""", "\"Point\", which is no area")]
    [InlineData("""{"type":"FeatureCollection","features":[]}""", "holds no polygon")]
    public void A_file_that_is_no_outline_is_refused(string json, string problem) =>
        Assert.Contains(problem, Assert.Throws<ReadException>(() => Read(json)).Message);

    [Theory]
    [InlineData("[0,0],[4,0],[4,4],[0,0]", "lacks a level of brackets")]
    [InlineData("[[0,0],[4,0],[4,4],[0,4]]", "not closed")]
    [InlineData("[[0,0],[4,\"0\"],[4,4],[0,0]]", "not two numbers")]
    [InlineData("[[650000,6860000],[4,0],[4,4],[650000,6860000]]", "EPSG:4326")]
    [InlineData("[[-100,0],[100,0],[100,4],[-100,0]]", "either way round")]
    [InlineData("[[-150,80],[0,80],[150,85],[-150,80]]", "circles a pole")]
    public void A_bad_ring_is_refused(string ring, string problem) =>
        Assert.Contains(problem, Assert.Throws<ReadException>(() => Read(Polygon(ring))).Message);

    private static string Polygon(string rings) => $$"""{"type":"Polygon","coordinates":[{{rings}}]}""";

    private static Outline Read(string json) =>
        GeoJson.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), "a.geojson");

    // Whole degrees, from 4°N down to the equator.
    private static string[] Drawn(string json, int west)
    {
        Outline outline = Read(json);
        string Row(Func<double, bool> holds) =>
            string.Concat(Enumerable.Range(west, 6).Select(east => holds(Place.Eastward(0, east)) ? '#' : '.'));
        return [.. Enumerable.Range(0, 5).Select(row => Row(outline.Along(4 - row)))];
    }
}
