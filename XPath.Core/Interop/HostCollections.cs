using System.Numerics;
using System.Xml.Linq;

namespace XPath.Core.Interop;

/// <summary>
/// The conversions to lists and dictionaries. Each type is named here, as a program that is compiled ahead of time
/// cannot make one at run time.
/// </summary>
internal static class HostCollections
{
    private static readonly Dictionary<Type, Func<Sequence, object?>> Conversions = [];

    static HostCollections()
    {
        Add<string>();
        Add<bool>();
        Add<int>();
        Add<long>();
        Add<BigInteger>();
        Add<decimal>();
        Add<double>();
        Add<float>();
        Add<DateTime>();
        Add<DateTimeOffset>();
        Add<DateOnly>();
        Add<XElement>();
        Add<XdmValue>();
        Add<object>();
    }

    public static Func<Sequence, object?>? To(Type type) => Conversions.GetValueOrDefault(type);

    private static void Add<T>()
    {
        Type[] lists =
        [
            typeof(List<T>), typeof(IList<T>), typeof(IReadOnlyList<T>), typeof(ICollection<T>),
            typeof(IReadOnlyCollection<T>), typeof(IEnumerable<T>),
        ];
        Type[] dictionaries =
            [typeof(Dictionary<string, T>), typeof(IDictionary<string, T>), typeof(IReadOnlyDictionary<string, T>)];
        foreach (Type list in lists)
            Conversions[list] = value => new List<T>(HostResults.MembersOf(value).Select(Convert));
        foreach (Type dictionary in dictionaries)
            Conversions[dictionary] = value => value.IsEmpty ? null : HostResults.Entries(value, Convert);

        static T Convert(Sequence value) => (T)HostResults.To(typeof(T))!(value)!;
    }
}
