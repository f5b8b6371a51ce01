using System.Text.RegularExpressions;
using XPath.Core.Functions.Library;

namespace Tests.Functions;

public class LibraryTests
{
    [Fact]
    public void EveryFunctionCanBeCalledByKeyword()
    {
        Assert.All(StandardLibrary.Functions.All.Where(function => !function.IsVariadic), function =>
        {
            string[] names = [.. function.Parameters.Select(parameter => parameter.Name.Local)];
            string parameters = string.Join(", ", names.Select(name => "$" + name));
            string arguments = string.Join(", ", names.Reverse().Select(name => $"{name} := ${name}"));
            string call = $"fn($context) {{ $context -> fn({parameters}) {{ {function.Name.Expanded}({arguments}) }} }}";
            Assert.Equal($"{names.Length}", Query.Text($"function-arity({call}(()))"));
        });
    }

    [SharedDataFact]
    public void EverySignatureOfTheSpecificationsIsDeclared()
    {
        string[] files = ["functions", "expath-binary", "expath-file"];
        Assert.All(files.SelectMany(SignaturesIn), text =>
        {
            var expected = new BuiltInFunction(text, XPath.Core.Model.Naming.Namespaces.Conventional, null, default);
            BuiltInFunction actual = StandardLibrary.Functions.Find(expected.Name, expected.Parameters.Length);
            Assert.NotNull(actual);
            Assert.Equal(Describe(expected), Describe(actual));
        });
    }

    /// <summary>Those of XPath: not the operators, and not the functions of XSLT.</summary>
    private static IEnumerable<string> SignaturesIn(string specification) => File
        .ReadLines(Path.Combine(SharedDataFactAttribute.Folder, "spec", specification, "signatures.txt"))
        .Where(line => !Regex.IsMatch(line, @"^op:|\(: XSLT"));

    private static string Describe(BuiltInFunction function) =>
        string.Join(", ", function.Parameters.Select(parameter => $"{parameter.Name} as {parameter.Type}"));
}
