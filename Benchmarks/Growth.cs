using System.IO.Enumeration;
using Benchmarks.Engines;
using XPath.Core;
using Xslt.Compiler;

namespace Benchmarks;

/// <summary>Shows how the time of a transformation grows with ten times the input.</summary>
internal static class Growth
{
    private static readonly string[] EqualityJoins = ["xmark-q8-1", "xmark-q9-1", "xmark-q10-1"];

    /// <summary>Prints the best time of each workload at two sizes. False if a result is wrong.</summary>
    public static bool Run(EverydayWork work, IEnumerable<Workload> listed, string filter, TimeSpan slice)
    {
        IEnumerable<(Workload, Workload)> joins = listed.Where(workload => EqualityJoins.Contains(workload.Name))
            .Select(join => (join, join with { Source = Tenfold(work, join.Source!) }));
        Console.WriteLine($"{"milliseconds",-24}{"a tenth",12}{"all",12}{"ratio",10}");
        bool isRight = true;
        foreach ((Workload smaller, Workload larger) in work.All(divisor: 10).Zip(work.All()).Concat(joins))
        {
            if (!FileSystemName.MatchesSimpleExpression(filter, larger.Name))
                continue;
            (ITransformation one, ITransformation other) = (Prepare(smaller), Prepare(larger));
            double[] best = Turns.Best(10, () => one.Time(slice), () => other.Time(slice));
            bool holds = ResultCheck.Holds(smaller.Assertion, one.Result());
            Print(larger.Name, best[0], best[1], holds);
            isRight &= holds;
        }
        return Idioms.Run(filter, slice) && isRight;
    }

    public static void Print(string name, double small, double large, bool isRight) => Console.WriteLine(
        $"{name,-24}{small * 1e3,12:F2}{large * 1e3,12:F2}{large / small,10:F1}{(isRight ? "" : " !")}");

    private static ITransformation Prepare(Workload workload) => new Xslt40Engine().Prepare(workload);

    private static string Tenfold(EverydayWork work, string auction) => work.Write(
        "auction.xml",
        [XsltCompiler.CompileFile(EverydayWork.Own("tenfold")).TransformToString(Source.FromFile(auction))]);
}
