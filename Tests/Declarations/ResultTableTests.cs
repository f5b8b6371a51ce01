using Xslt.Runtime.Linking;

namespace Tests.Declarations;

public class ResultTableTests
{
    [Theory]
    [InlineData(0, int.MaxValue)]
    [InlineData(2, int.MaxValue)]
    [InlineData(5, 7)]
    public void ItActsAsADictionaryHoweverPoorTheHashes(int arity, int hashes)
    {
        var random = new Random(1);
        var table = new ResultTable();
        Dictionary<string, long> model = [];
        for (int i = 0; i < 3000; i++)
        {
            int[] numbers = [.. Enumerable.Range(0, arity).Select(_ => random.Next(arity == 2 ? 40 : 4))];
            Sequence[] arguments = [.. numbers.Select(number => (Sequence)number)];
            (string key, int hash) = (string.Join(' ', numbers), ResultTable.HashOf(arguments) % hashes);
            Assert.Equal(model.TryGetValue(key, out long expected), table.TryGet(arguments, hash, out Sequence found));
            Assert.Equal(expected, found.Only.Bits);
            if (model.TryAdd(key, i))
                table.Add(arguments, hash, i);
        }
    }
}
