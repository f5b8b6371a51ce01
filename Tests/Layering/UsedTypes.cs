using System.Reflection;
using System.Reflection.Emit;

namespace Tests.Layering;

/// <summary>Finds the types that a compiled type names, in its signatures and in the IL of its bodies.</summary>
internal static class UsedTypes
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OperandType> Operands = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value, code => code.OperandType);

    public static IEnumerable<Type> Of(Type type) => type.GetMembers(Declared).SelectMany(NamedBy)
        .Concat(type.GetInterfaces()).Append(type.BaseType).OfType<Type>().SelectMany(PartsOf);

    private static IEnumerable<Type> NamedBy(MemberInfo member) => member switch
    {
        FieldInfo field => [field.FieldType],
        MethodBase method =>
        [
            (method as MethodInfo)?.ReturnType,
            .. method.GetParameters().Select(parameter => parameter.ParameterType),
            .. MembersIn(method).Select(used => used as Type ?? used.DeclaringType),
        ],
        _ => [],
    };

    private static IEnumerable<Type> PartsOf(Type type) => type.IsGenericParameter ? []
        : type.HasElementType ? PartsOf(type.GetElementType())
        : [type, .. type.GenericTypeArguments.SelectMany(PartsOf)];

    private static IEnumerable<MemberInfo> MembersIn(MethodBase method)
    {
        byte[] il = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < il.Length;)
        {
            OperandType operand = Operands[il[at] == 0xFE ? (short)(il[at++] << 8 | il[at++]) : il[at++]];
            if (operand is OperandType.InlineField or OperandType.InlineMethod
                or OperandType.InlineType or OperandType.InlineTok)
            {
                yield return method.Module.ResolveMember(
                    BitConverter.ToInt32(il, at),
                    method.DeclaringType.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null);
            }
            at += operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, at)),
                _ => 4,
            };
        }
    }
}
