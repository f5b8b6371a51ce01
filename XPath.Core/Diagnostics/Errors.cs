namespace XPath.Core.Diagnostics;

/// <summary>Makes exceptions from error codes: <c>throw ErrorCode.FOAR0001.Error("Division by zero")</c>.</summary>
internal static class Errors
{
    /// <summary>By code. Each filter that an error passes on its way out may ask for several.</summary>
    private static readonly QName?[] Names = new QName?[Enum.GetValuesAsUnderlyingType<ErrorCode>().Length];

    public static ProcessingException Error(this ErrorCode code, string message, Location? location = null) =>
        new(code.ToName(), message, location);

    public static ProcessingException Error(
        this ErrorCode code, string message, Exception? cause, Location? location = null) =>
        new(code.ToName(), message, location, cause);

    public static QName ToName(this ErrorCode code) => Names[(int)code] ??= code >= ErrorCode.NotWellFormed
        ? QName.Of("x40", Namespaces.Product, code.ToString())
        : QName.Of("err", Namespaces.Errors, code.ToString());

    extension(QName code)
    {
        /// <summary>The name of an error as messages show it.</summary>
        public string DisplayCode => code.Namespace is Namespaces.Errors or Namespaces.Product ? code.Local : $"{code}";
    }
}
