namespace Tests.Streaming.Generating;

/// <summary>
/// Expressions that come close to the rules of streamability from both sides. Those named <c>Still</c> mostly do not
/// move the stream, and the others mostly read it once.
/// </summary>
internal static class ExpressionGrammar
{
    public const string Rules = """
        Name
          3× *
          2× a
          2× b
          c
          *:a
        Test
          8× «Name»
          node()
          text()
          comment()
          (a|b)
          {$name}
        Step
          6× «Test»
          3× descendant::«Test»
          descendant-or-self::«Test»
          2× .//«Name»
          4× «Name»[«StillTest»]
          .//«Name»[«StillTest»]
          2× «Name»[«Position»]
        Position
          1
          2
          3
          position() gt 1
          position() le 2
          position() mod 2 = 0
          $two
          2 to 3
          last()
        Nodes
          8× «Step»
          .
          5× «Nodes»/«Step»
          «Nodes»//«Name»
          «Nodes» ! «Step»
          2× «Nodes»/«StillNodes»
          «Nodes» ! «StillNodes»
          2× («Nodes»)[«StillTest»]
          2× («Nodes»)[«Position»]
          2× («Nodes» | «Nodes»)
          («Nodes» | «StillNodes»)
          («Nodes» except «Nodes»)
          («Nodes» intersect «Nodes»)
          («Nodes», $tree/*)
          («StillNodes», «Nodes»)
          «StillNodes»/«Step»
          3× outermost(«Nodes»)
          2× «Picker»(«Nodes»)
          subsequence(«Nodes», 2, 3)
          remove(«Nodes», 2)
          insert-before(«Nodes», 2, $tree/*)
          items-at(«Nodes», (3, 1, 3))
          slice(«Nodes», step := -1)
          (if («StillTest») then «Nodes» else «Nodes»)
          («Nodes» otherwise $tree/*)
          («Nodes» treat as node()*)
          (let $v := «StillValue» return «Nodes»)
          («Nodes» ! f:children(.))
          («Nodes» ! f:below(.))
          («Nodes» ! f:same(.))
          f:children(head(«Nodes»))
          («Nodes» =!> f:children())
          (head(«Nodes») -> (. ! «Step»))
        Picker
          head
          tail
          unordered
          identity
          distinct-ordered-nodes
          innermost
          trunk
          reverse
        StillNodes
          3× .
          3× @n
          @*
          2× ..
          ancestor::*
          ancestor-or-self::*
          ancestor::*[last()]
          self::«Name»
          (., .)
          (. | ..)
          (self::a | self::b)
          root()
          current()
          head(.)
          f:up(.)
          «StillNodes»/@k
          «StillNodes»/..
          «StillNodes»[«StillTest»]
          preceding-sibling::*
        StillTest
          3× @n mod 2 = 0
          2× @k = 'x'
          @n &gt; 6
          has-children()
          not(has-children())
          self::a
          parent::b
          ancestor::a
          exists(«StillNodes»)
          . is current()
          .. is current()
          .. &lt;&lt; .
          generate-id(..) = generate-id(current())
          f:isEven(.)
          f:isEven(head(«StillNodes»))
          lang('en')
          . instance of element(a)
          root() instance of document-node(element(r))
          (some $x in «StillNodes» satisfies $x/@k = 'y')
          («StillTest» and «StillTest»)
          not(«StillTest»)
          «StillValue» = '2'
        StillValue
          3× name()
          3× string(@n)
          position()
          last()
          count(ancestor::*)
          count(«StillNodes»)
          has-children()
          string-join(«StillNodes» ! name(), '/')
          string-join(sort(in-scope-prefixes(ancestor-or-self::*[1] otherwise $tree/*)))
          count(namespace::* | ../namespace::*)
          (if («StillTest») then 'y' else 'n')
          2× (ancestor-or-self::*[1] ! accumulator-before('seen'))
          f:labelled()
          string-join(«StillNodes» =!> name())
          count(«StillNodes» =!> f:same())
        Copies
          4× «Nodes»/copy-of()
          «Nodes» ! snapshot()
          copy-of(«Nodes»)
          snapshot(«Nodes»)
          («Copies»)[«Position»]
          («Copies»)[*]
          («Copies») ! *
        Value
          4× count(«Nodes»)
          4× («Nodes») ! «StillValue»
          3× («Nodes») ! string()
          2× («Nodes»)/(«Value»)
          2× («Nodes») ! («Value»)
          2× data(«Nodes»)
          string()
          exists(«Nodes»)
          sum(«Nodes»/@n)
          max(«Nodes» ! string-length())
          string-join(«Nodes», '+')
          distinct-values(«Nodes»/@k)
          («Nodes» = '3')
          («Nodes»/@n &gt; (7, 9))
          (some $x in «Nodes» satisfies $x/@k = 'y')
          (some $x as xs:string in «Nodes» satisfies $x = '3')
          (every $x in «Nodes» satisfies has-children($x))
          («Nodes» instance of element()+)
          deep-equal(«Nodes», $tree/*)
          («Nodes»)[self::*] ! serialize(.)
          («Nodes»)[self::*] ! accumulator-after('seen')
          («Nodes»)[self::*] ! (accumulator-before('kept') ! string())
          3× («Copies») ! (name(), string(), count(ancestor::*), position())
          («Copies») ! last()
          («Copies») ! dyn:evaluate('last()')
          («Copies») ! function-lookup(xs:QName('fn:last'), 0)()
          («Copies») ! last#0()
          («Copies»)[self::*] ! accumulator-after('seen')
          (for $x at $i in «Copies» return ($i, name($x), «StillValue»))
          (for $x as xs:string in «Nodes» return $x || «StillValue»)
          (for $x in «Nodes» return string($x))
          (for $x in data(«Nodes») return $x || '.')
          («Copies») ! snapshot(.) ! base-uri()
          («Nodes» =!> string() =!> concat(«StillValue»))
          («Nodes» =!> name())
          fold-left(«Nodes», '', fn($all, $x as xs:string) { $x || $all })
          fold-left(«Copies», 0, fn($all, $x) { $all + count($x//*) })
          for-each(«Nodes», fn($x as xs:string) { string-length($x) })
          f:size(«Nodes»)
          («Nodes») ! f:size(.)
          { 'a': «Value», 'b': «Value» }?*
          [«Value»]?*
          («StillValue», «Value»)
          (if («Nodes») then «StillValue» else 0)
          (if («StillTest») then «Value» else «Value»)
          (let $v := «Value» return («StillValue», $v, $v))
          (let $v := «Value» return if («StillTest») then $v else 0)
          (for $i in 1 to 2 return «Value»)
          `[{«Value»}]`
        """;
}
