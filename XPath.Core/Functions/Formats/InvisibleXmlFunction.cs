using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Reading.InvisibleXml;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;

namespace XPath.Core.Functions.Formats;

/// <summary><c>fn:invisible-xml</c> (F&amp;O 4.0 §17.6.1).</summary>
internal static class InvisibleXmlFunction
{
    private static readonly OptionSet Declared = new("fn:invisible-xml", "fail-on-error as xs:boolean");

    public static void Declare(FunctionLibrary library) => library.Add(
        """
        fn:invisible-xml($grammar as (xs:string | element(Q{}ixml))? := (),
            $options as map(*)? := {} (:default-on-empty:)) as fn($input as xs:string) as item()
        """,
        MakeParser,
        Dependencies.NewIdentity);

    private static Sequence MakeParser(Call call)
    {
        bool failsOnError = Declared.Read(call.Map(1)).Boolean("fail-on-error");
        Item source = call.Item(0);
        Grammar? grammar = source.IsAbsent ? null
            : new Grammar(source.IsNode ? source.AsNode : GrammarReader.Read(source.AsString).FirstElement);
        return new NativeFunction(null, new FunctionType([AtomicType.String.One], ItemType.Any.One), arguments =>
        {
            try
            {
                string input = arguments[0].Only.AsString;
                return grammar is null
                    ? GrammarReader.Read(input)
                    : ParseResult.Of(grammar, input).ToDocument();
            }
            catch (ProcessingException error) when (error.IsCatchable)
            {
                return failsOnError
                    ? throw ErrorCode.FOIX0002.Error(error.Description)
                    : ParseResult.Failure(error.Description).ToDocument();
            }
        });
    }
}
