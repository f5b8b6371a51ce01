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
    private const DynamicallyAccessedMemberTypes Methods =
        DynamicallyAccessedMemberTypes.PublicMethods | DynamicallyAccessedMemberTypes.Interfaces;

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
    /// Of several with one name and number of parameters, a call takes the one that its arguments fit best.
    /// </summary>
    /// <param name="namespaceUri">The namespace of the functions.</param>
    /// <param name="target">The object whose methods are called.</param>
    /// <exception cref="ArgumentException">There is already a function for one of the methods.</exception>
    public void AddObject<[DynamicallyAccessedMembers(Methods)] T>(string namespaceUri, T target)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(target);
        AddMethods(namespaceUri, target, typeof(T));
    }

    /// <summary>
    /// Adds the methods of a type as <see cref="AddObject{T}"/> does, but with no object. Each run brings its own, in
    /// the <c>ExtensionObjects</c> of its options.
    /// </summary>
    /// <param name="namespaceUri">The namespace of the functions.</param>
    /// <inheritdoc cref="AddObject{T}" path="/exception"/>
    public void AddType<[DynamicallyAccessedMembers(Methods)] T>(string namespaceUri)
        where T : class => AddMethods(namespaceUri, null, typeof(T));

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

    /// <summary>A class has the methods of its bases, but an interface has only its own.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A trimmed method is reported as no function")]
    private static List<MethodInfo> MethodsOf([DynamicallyAccessedMembers(Methods)] Type type)
    {
        List<MethodInfo> methods = [.. type.GetMethods()];
        foreach (Type inherited in type.IsInterface ? type.GetInterfaces() : [])
            methods.AddRange(inherited.GetMethods());
        return methods;
    }

    private static Type[] TypesOf(MethodInfo method) => Array.ConvertAll(method.GetParameters(), it => it.ParameterType);

    private void AddMethods(string namespaceUri, object? target, [DynamicallyAccessedMembers(Methods)] Type type)
    {
        ArgumentException.ThrowIfNullOrEmpty(namespaceUri);
        IEnumerable<MethodInfo> usable = MethodsOf(type).Where(method => method.DeclaringType != typeof(object)
            && !method.IsGenericMethod && Array.TrueForAll(TypesOf(method), one => HostResults.To(one) is not null));
        foreach (IGrouping<(string Name, int), MethodInfo> namesakes in usable.GroupBy(it => (it.Name, TypesOf(it).Length)))
        {
            Add(new HostFunction(QName.Of(namespaceUri, namesakes.Key.Name), [.. namesakes.Select(Wrap)])
            {
                Owner = (type, target),
            });
        }

        static HostMethod Wrap(MethodInfo method) => new(
            TypesOf(method), (on, values) => method.Invoke(on, BindingFlags.DoNotWrapExceptions, null, values, null))
        {
            IsOfObject = true,
        };
    }

    private void Add(string name, Delegate function, Type[] types, Func<object?[], object?> body)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(function);
        QName own = HostValues.ToName(name, NamespaceScope.Empty);
        if (Array.Find(types, type => HostResults.To(type) is null) is { } unsupported)
            throw new ArgumentException($"An argument of {own} cannot be converted to {unsupported}; take an XdmValue");
        Add(new HostFunction(own, [new HostMethod(types, (_, values) => body(values))]));
    }

    private void Add(HostFunction function)
    {
        int arity = function.Parameters.Length;
        if (!_functions.TryAdd((function.Name, arity), function))
            throw new ArgumentException($"There is already a function {function.Name} with {arity} parameters");
    }
}
