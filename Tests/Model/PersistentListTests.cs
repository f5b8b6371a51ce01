using XPath.Core.Model.Collections;

namespace Tests.Model;

public class PersistentListTests
{
    /// <summary>Runs of neighbouring changes, which grow and shrink the tree by whole levels, to any version.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(600)]
    public void EveryVersionActsAsAList(int size)
    {
        var random = new Random(size);
        int[] first = [.. Enumerable.Range(0, size)];
        List<(PersistentList<int> List, List<int> Model)> versions = [(PersistentList<int>.Of(first), [.. first])];
        for (int run = 0; run < 600; run++)
        {
            (PersistentList<int> list, List<int> old) = versions[random.Next(5) == 0 ? random.Next(versions.Count) : ^1];
            List<int> model = [.. old];
            (int action, int stride) = (random.Next(3), random.Next(4) == 0 ? random.Next(1000) : random.Next(-1, 2));
            int index = random.Next(3) == 0 ? model.Count : random.Next(model.Count + 1);
            for (int steps = random.Next(150); steps > 0 && (action == 0 || model.Count > 0); steps--, index += stride)
            {
                index = Math.Max(index, 0) % (model.Count + (action == 0 ? 1 : 0));
                int value = random.Next();
                list = action switch
                {
                    0 => list.Insert(index, value),
                    1 => list.With(index, value),
                    _ => list.RemoveAt(index),
                };
                model.RemoveRange(index, action == 0 ? 0 : 1);
                model.InsertRange(index, action == 2 ? [] : [value]);
            }
            versions.Add((list, model));
        }
        foreach ((PersistentList<int> list, List<int> model) in versions)
        {
            List<int> parts = [];
            while (parts.Count < model.Count)
                parts.AddRange(list.From(parts.Count));
            Assert.True(model.SequenceEqual(parts));
            Assert.True(model.SequenceEqual(model.Select((_, i) => list[i])));
        }
    }

    [Fact]
    public void OnlyTheLatestVersionOfAKeyLogAddsAndOnlyANewHash()
    {
        List<KeyLog> versions = [default];
        for (int slot = 0; slot < 100; slot++)
            versions.Add(versions[^1].TryAdd(31 * slot, slot).Value);
        for (int count = 0; count <= 100; count++)
        {
            Assert.Equal(
                Enumerable.Range(0, 100).Select(slot => slot < count ? slot : -1),
                Enumerable.Range(0, 100).Select(slot => versions[count].Find(31 * slot)));
        }
        Assert.All(versions[1..^1], earlier => Assert.Null(earlier.TryAdd(-1, 100)));
        Assert.Null(versions[^1].TryAdd(31, 100));
    }

    [Fact]
    public void ThreadsThatAddToOneMapEachGetTheirOwn()
    {
        MapItem shared = Enumerable.Range(0, 20).Aggregate(MapItem.Empty, (map, key) => map.Put(key, key));
        Parallel.For(1, 9, thread =>
        {
            MapItem own = Enumerable.Range(20, 3000).Aggregate(shared, (map, key) => map.Put(key, key * thread));
            Assert.All(Enumerable.Range(20, 3000), key => Assert.Equal(key * thread, own[key].Only.Bits));
            Assert.False(shared.Contains(20));
        });
    }
}
