using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using XPath.Core.Interop;

namespace XPath.Core;

/// <summary>
/// Functions written in .NET that expressions can call. A parameter has any type that <see cref="XdmValue.As{T}"/>
/// gives, except that a string is empty and not null for no item. The result is any value that
/// <see cref="XdmValue.From"/> takes. An exception becomes the error XTDE1420, which <c>xsl:try</c> can catch.
/// Transformations that run at the same time call the functions at the same time.
/// </summary>
public sealed class ExtensionFunctions
{
    private const DynamicallyAccessedMemberTypes Methods = DynamicallyAccessedMemberTypes.PublicMethods;

    private readonly Dictionary<(QName Name, int Arity), HostFunction> _functions;

    internal ExtensionFunctions(ExtensionFunctions? original = null) =>
        _functions = original is null ? [] : new(original._functions);

    internal IEnumerable<QName> Names => _functions.Keys.Select(key => key.Name);

    /// <summary>Adds a function. Several can have one name if they take different numbers of arguments.</summary>
    /// <param name="name">Its name, as <c>Q{uri}local</c>.</param>
    /// <param name="function">Its body.</param>
    /// <exception cref="ArgumentException">
    /// The name is malformed or taken, or a parameter's type unsupported.
    /// </exception>
    public void Add<TResult>(string name, Func<TResult> function) =>
        Add(name, function, [], _ => function());

    /// <inheritdoc cref="Add{TResult}(string, Func{TResult})"/>
    public void Add<T1, TResult>(string name, Func<T1, TResult> function) =>
        Add(name, function, [typeof(T1)], values => function((T1)values[0]!));

    /// <inheritdoc cref="Add{TResult}(string, Func{TResult})"/>
    public void Add<T1, T2, TResult>(string name, Func<T1, T2, TResult> function) =>
        Add(name, function, [typeof(T1), typeof(T2)], values => function((T1)values[0]!, (T2)values[1]!));

    /// <inheritdoc cref="Add{TResult}(string, Func{TResult})"/>
    public void Add<T1, T2, T3, TResult>(string name, Func<T1, T2, T3, TResult> function) =>
        Add(
            name,
            function,
            [typeof(T1), typeof(T2), typeof(T3)],
            values => function((T1)values[0]!, (T2)values[1]!, (T3)values[2]!));

    /// <inheritdoc cref="Add{TResult}(string, Func{TResult})"/>
    public void Add<T1, T2, T3, T4, TResult>(string name, Func<T1, T2, T3, T4, TResult> function) =>
        Add(
            name,
            function,
            [typeof(T1), typeof(T2), typeof(T3), typeof(T4)],
            values => function((T1)values[0]!, (T2)values[1]!, (T3)values[2]!, (T4)values[3]!));

    /// <inheritdoc cref="Add{TResult}(string, Func{TResult})"/>
    public void Add<T1, T2, T3, T4, T5, TResult>(string name, Func<T1, T2, T3, T4, T5, TResult> function) =>
        Add(
            name,
            function,
            [typeof(T1), typeof(T2), typeof(T3), typeof(T4), typeof(T5)],
            values => function((T1)values[0]!, (T2)values[1]!, (T3)values[2]!, (T4)values[3]!, (T5)values[4]!));

    /// <summary>
    /// Adds each public method of <typeparamref name="T"/> as a function of the same name, as
    /// <c>XsltArgumentList.AddExtensionObject</c> does. Methods with parameters of unsupported types are left out.
    /// </summary>
    /// <param name="namespaceUri">The namespace of the functions.</param>
    /// <param name="target">The object whose methods are called.</param>
    /// <exception cref="ArgumentException">Two methods have the same name and number of parameters.</exception>
    public void AddObject<[DynamicallyAccessedMembers(Methods)] T>(string namespaceUri, T target)
        where T : class => AddMethods(namespaceUri, target, typeof(T));

    /// <summary>
    /// Adds the public methods of an object whose type is known only at run time, such as one from
    /// <c>XsltArgumentList.GetExtensionObject</c>.
    /// </summary>
    /// <inheritdoc cref="AddObject{T}" path="/param"/>
    /// <inheritdoc cref="AddObject{T}" path="/exception"/>
    [RequiresUnreferencedCode("Trimming may remove the methods. Give the object its own type, to use AddObject<T>.")]
    public void AddObject(string namespaceUri, object target)
    {
        ArgumentNullException.ThrowIfNull(target);
        AddMethods(namespaceUri, target, target.GetType());
    }

    internal HostFunction? Find(QName name, int arity) => _functions.GetValueOrDefault((name, arity));

    private void AddMethods(string namespaceUri, object target, [DynamicallyAccessedMembers(Methods)] Type type)
    {
        ArgumentException.ThrowIfNullOrEmpty(namespaceUri);
        ArgumentNullException.ThrowIfNull(target);
        foreach (MethodInfo method in type.GetMethods())
        {
            Type[] types = Array.ConvertAll(method.GetParameters(), parameter => parameter.ParameterType);
            if (method.DeclaringType == typeof(object) || method.IsGenericMethod
                || Array.Exists(types, parameter => HostResults.To(parameter) is null))
            {
                continue;
            }
            Add(new HostFunction(
                QName.Of(namespaceUri, method.Name),
                types,
                values => method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, values, null)));
        }
    }

    private void Add(string name, Delegate function, Type[] types, Func<object?[], object?> body)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(function);
        Add(new HostFunction(HostValues.ToName(name, NamespaceScope.Empty), types, body));
    }

    private void Add(HostFunction function)
    {
        int arity = function.Parameters.Length;
        if (!_functions.TryAdd((function.Name, arity), function))
            throw new ArgumentException($"There is already a function {function.Name} with {arity} parameters");
    }
}
