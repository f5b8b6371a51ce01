using CsCheck;
using XPath.Core.Model.Collections;

namespace Tests.Model;

public class CollectionTests
{
    /// <summary>A step: what to do, how far back the version is to which it is done, and two operands.</summary>
    private static readonly Gen<(int Action, int Back, int First, int Second)[]> Steps =
        Gen.Select(Gen.Int[0, 9], Gen.Frequency((9, Gen.Const(0)), (1, Gen.Int[0, 50])), Gen.Int[0, 9999], Gen.Int)
            .Array[0, 300];

    [Theory]
    [InlineData(0, 12)]
    [InlineData(17, 24)]
    [InlineData(70, 90)]
    [InlineData(1020, 5000)]
    public void EveryVersionOfAMapActsAsAListOfPairs(int size, int keys) => Seeded.Check(
        Steps,
        steps =>
        {
            List<(int Key, int Value)> first = [.. Enumerable.Range(0, size).Select(i => (i, -i))];
            var builder = new MapBuilder();
            first.ForEach(pair => builder.Set(KeyOf(pair.Key), pair.Value));
            List<(MapItem Map, List<(int Key, int Value)> Model)> versions = [(builder.Build(), first)];
            foreach ((int action, int back, int operand, int value) in steps)
            {
                (MapItem map, List<(int Key, int Value)> old) = versions[Math.Max(0, versions.Count - 1 - back)];
                List<(int Key, int Value)> model = [.. old];
                int key = operand % keys, index = model.FindIndex(pair => pair.Key == key);
                Assert.Equal(index >= 0, map.TryGet(KeyOf(key), out Sequence found));
                Assert.Equal(index >= 0 ? model[index].Value : 0, found.Only.Bits);
                if (action < 6)
                    model.RemoveAll(pair => pair.Key == key);
                else if (index < 0)
                    model.Add((key, value));
                else
                    model[index] = (key, value);
                versions.Add((action < 6 ? map.Remove(KeyOf(key)) : map.Put(KeyOf(key), value), model));
            }
            foreach ((MapItem map, List<(int Key, int Value)> model) in versions)
            {
                int position = 0;
                foreach ((Item key, Sequence value) in map)
                {
                    Assert.True(KeyOf(model[position].Key).StringValue == key.StringValue);
                    Assert.True(model[position++].Value == value.Only.Bits);
                }
                Assert.Equal((model.Count, model.Count), (position, map.Count));
            }
        },
        count: 15);

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(1020)]
    public void EveryVersionOfAnArrayActsAsAList(int size) => Seeded.Check(
        Steps,
        steps =>
        {
            List<(ArrayItem Array, List<long> Model)> versions =
                [(ArrayItem.OfItems(Sequence.Range(0, size)), [.. Enumerable.Range(0, size)])];
            foreach ((int action, int back, int operand, int value) in steps)
            {
                (ArrayItem array, List<long> model) = versions[Math.Max(0, versions.Count - 1 - back)];
                int count = model.Count, index = operand % Math.Max(count, 1);
                versions.Add((count == 0 ? 9 : action) switch
                {
                    0 => (array.Slice(1, count - 1), model[1..]),
                    1 => (array.Slice(0, count - 1), model[..^1]),
                    2 or 3 => (array.Put(index, value), [.. model[..index], value, .. model[(index + 1)..]]),
                    4 or 5 => (array.RemoveAt(index), [.. model[..index], .. model[(index + 1)..]]),
                    6 => (array.Insert(index, value), [.. model[..index], value, .. model[index..]]),
                    7 => (array.Insert(0, value), [value, .. model]),
                    _ => (array.Append(value), [.. model, value]),
                });
            }
            foreach ((ArrayItem array, List<long> model) in versions)
                Assert.True(model.SequenceEqual(array.ToArray().Select(member => member.Only.Bits)));
        },
        count: 15);

    /// <summary>The first map is changed, or copied, or changed and then copied.</summary>
    [Fact]
    public void MergedMapsHaveTheirEntriesInOrder()
    {
        var random = new Random(1);
        for (int i = 0; i < 100; i++)
        {
            int size = random.Next(200);
            int[] keys = [.. Enumerable.Range(1, size), .. random.GetItems([0, 3, 90, 201, 202], random.Next(30))];
            string maps = $"map:build(1 to {size}), ({string.Join(',', keys[size..])}) ! {{ .: . }}";
            Sequence values = Query.Value($"map:merge(({maps}), {{ 'duplicates': 'combine' }})?*");
            Assert.Equal(
                keys.GroupBy(key => key).SelectMany(group => group).Select(key => (long)key),
                values.ToArray().Select(item => item.Bits));
        }
    }

    [Fact]
    public void KeysWithTheSameHashStayApart()
    {
        KeyTrie trie = KeyTrie.Empty.With("a", 7, 0).With("b", 7, 1).With("c", 7 | int.MinValue, 2).With("a", 7, 3);
        Assert.Equal(
            [3, 1, 2, -1], [trie.Find("a", 7), trie.Find("b", 7), trie.Find("c", 7 | int.MinValue), trie.Find("d", 7)]);
    }

    [Fact]
    public void ChangingOneLargeVersionManyTimesCopiesLittle()
    {
        const int Size = 20_000, Changes = 1_000;
        var builder = new MapBuilder();
        for (int i = 0; i < Size; i++)
            builder.Set(i, i);
        (MapItem map, ArrayItem array) = (builder.Build(), ArrayItem.OfItems(Sequence.Range(0, Size)));
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < Changes; i++)
            Assert.Equal(2 * Size, map.Put(-1, i).Count + map.Remove(i).Count + array.Put(i, 0).Append(0)[i].Only.Bits);
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / Changes, 0, 10_000);
    }

    [Theory]
    [InlineData("array { 1 to 20 }", "array(xs:integer)", "array:put($c, 3, ())", false)]
    [InlineData("array { 1 to 20 }", "array(xs:integer)", "array:append($c, 'x') => array:tail()", false)]
    [InlineData("array { 1 to 20 }", "array(xs:integer)", "array:append($c, 'x') => array:trunk()", true)]
    [InlineData("map:build(1 to 20)", "map(xs:integer, xs:integer)", "map:put($c, 1e0, 1) => map:put(0, 0)", false)]
    [InlineData("map:build(1 to 20)", "map(xs:integer, xs:integer)", "map:put($c, 0, ()) => map:remove(0)", true)]
    public void WhatIsKnownOfATypeFollowsEachChange(string original, string type, string change, bool matches) =>
        Assert.Equal(
            matches, Query.Value($"fn($c as {type}) {{ ({change}) instance of {type} }}({original})").Only.AsBoolean);

    [Theory]
    [InlineData("{}", "map(xs:string, xs:double)", "map:put($c, xs:untypedAtomic($i), $i)", "?*")]
    [InlineData("{}", "map(xs:integer, record(a as xs:double))", "map:put($c, $i, { 'a': $i })", "?*?a")]
    [InlineData("[]", "array(xs:double)", "array:append($c, $i)", "?*")]
    public void OnlyTheChangesToATypedContainerAreCoerced(string empty, string type, string change, string values)
    {
        const int Steps = 5_000;
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal("xs:double+", Query.Text(
            $"type-of(fold-left(1 to {Steps}, {empty}, fn($c as {type}, $i) as {type} {{ {change} }}){values})"));
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / Steps, 0, 20_000);
    }

    private static Item KeyOf(int number) => number % 2 == 0 ? number : $"k{number}";
}
