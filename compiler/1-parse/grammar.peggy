// The grammar of Mezzo, over the tokens of lexer.ts: a literal is one token, and "<lower>" and the
// like are classes of tokens. It builds the tree of syntax.ts.
//
// Parse time is linear because alternatives differ within a few tokens: a rule parses its first
// operand once, and then looks at what follows.

{{
import { MAX_NESTING, rejectNesting } from "./limits.ts";
import * as nodes from "./nodes.ts";
import { groupByPrecedence } from "./operators.ts";
}}

{
  const { tokens, first } = options;
  const dependencies = new Map();
  let depth = 0;

  /** The first token of the current match, and the source that the match covers. */
  const token = () => first + offset();
  const span = () => tokens.span(token(), first + range().end);
  /** The same with the token before it, which is a keyword or the name being defined. */
  const widerSpan = () => tokens.span(token() - 1, first + range().end);

  const word = () => ({ form: "path", span: span(), name: tokens.text(token()) });
  const leaf = (form) => ({ form, span: span() });
  const literal = (sort, value) => ({ form: "literal", span: span(), sort, value });
  const several = (form, items) => (items.length === 1 ? items[0] : { form, span: span(), items });
  const file = (items) => ({ items, dependencies: [...dependencies.values()] });

  function dependency(index) {
    const module = { name: tokens.text(index), span: tokens.span(index) };
    if (!dependencies.has(module.name)) dependencies.set(module.name, module);
    return module;
  }
}

// Files

Program
  = items:(Open / TypeDeclaration / Values)* "<end>" { return file(items); }

Signature
  = items:(Open / TypeDeclaration / Declaration)* "<end>" { return file(items); }

Open
  = "open" "<lower>" { return { form: "open", span: span(), module: dependency(token() + 1) }; }

Values
  = "val" @Bindings

Declaration
  = "val" name:Name ":" type:Type
    { return { form: "declaration", span: span(), doc: tokens.doc(token()), name, type }; }

// Names

Lower
  = "<lower>" { return word(); }

Name
  = Lower
  / "(" operator:(Infix / Prefix / Assign) ")" { return { ...operator, span: span() }; }

Upper
  = "<upper>" { return word(); }

Path
  = module:Qualifier name:Name { return { ...name, span: span(), module }; }
  / Name

Constructor
  = Upper
  / &("<lower>" "::") module:Qualifier name:Upper { return { ...name, span: span(), module }; }

Qualifier
  = "<lower>" "::" { return dependency(token()); }

Infix  = ("<infix>" / "+" / "-" / "=" / "*" / "-.") { return word(); }
Minus  = ("-" / "-.") { return word(); }
Prefix = "<prefix>" { return word(); }
Assign = ":=" { return word(); }

// Type definitions

TypeDeclaration
  = head:FirstData tail:("and" @Data)* { return { form: "data", span: span(), members: [head, ...tail] }; }
  / "alias" head:Head kind:KindClause "=" body:Type
    { return { form: "alias", span: span(), doc: tokens.doc(token()), ...head, kind, body }; }
  / "abstract" head:Head kind:KindClause facts:("fact" @Mode|1.., "=>"|)*
    { return { form: "abstract", span: span(), doc: tokens.doc(token()), ...head, kind, facts }; }

FirstData
  = "data" @Data
  / "mutable" "data" data:Data { return { ...data, mutable: true, doc: tokens.doc(token()) }; }

Data
  = mutable:"mutable"? head:Head "=" branches:("|"? @Branch|1.., "|"|)? adopts:("adopts" @Type)?
    {
      const doc = tokens.doc(token() - 1);
      return { span: span(), doc, ...head, mutable: mutable !== null, branches: branches ?? [], adopts };
    }

Branch
  = mutable:"mutable"? type:BranchType { return { span: span(), mutable: mutable !== null, type }; }

// An arrow, except that `adopts` is left for the whole definition.
BranchType
  = quantifiers:Quantifier* head:Applied tail:("->" Down @BranchType Up)?
    { return nodes.quantified(span(), quantifiers, tail ? nodes.arrow(span(), head, tail) : head); }

Head
  = name:Name parameters:Parameter* { return { name, parameters }; }

Parameter
  = mark:("+" { return "+"; } / "-" { return "-"; })?
    binder:(name:Name { return nodes.binder(name, "type"); } / "(" @Binder ")")
    { return { ...binder, mark }; }

Binder
  = name:Name kind:KindClause { return nodes.binder(name, kind); }
  / "(" Down @Binder Up ")"

Binders
  = binders:(@Binder|1.., ","| ","?)? { return binders ?? []; }

KindClause
  = kind:(":" @Kind)? { return kind ?? "type"; }

// `value` and its older spelling `term` are ordinary names everywhere else.
Kind
  = "type" { return "type"; }
  / "perm" { return "perm"; }
  / kind:Lower &{ return kind.name === "value" || kind.name === "term"; } { return "value"; }
  / "(" Down @Kind Up ")"

// Types and permissions

Type
  = head:Product tail:("|" @Permission)* { return nodes.bars(span(), head, tail); }
  / tail:("|" @Permission)+ { return nodes.bars(span(), nodes.unit(span()), tail); }

Permission
  = mode:Mode body:("=>" @Arrow)? { return body ? { form: "implication", span: span(), mode, body } : mode; }
  / !("duplicable" / "exclusive") @Product

Product
  = items:TupleType|1.., "*"| { return several("star", items); }

TupleType
  = items:Part|1.., ","| { return several("tuple", items); }

Part
  = "consumes" type:Component { return { form: "consumes", span: span(), type }; }
  / Component

Component
  = name:Name ":" type:Arrow { return { form: "named", span: span(), name, type }; }
  / "_" ":" @Arrow
  / subject:Path type:("@" @Arrow / Singleton) { return { form: "anchored", span: span(), subject, type }; }
  / Arrow

Arrow
  = Down quantifiers:Quantifier* body:(Unquantified / Back) Up
    { return nodes.quantified(span(), quantifiers, body); }

Unquantified
  = head:Applied codomain:("->" @Arrow)?
    adopts:(&{ return head.form === "record" && !codomain; } "adopts" @Arrow)?
    {
      if (codomain) return nodes.arrow(span(), head, codomain);
      return adopts ? { ...head, span: span(), adopts } : head;
    }

Quantifier
  = "[" binders:Binders "]" { return { form: "forall", span: span(), binders }; }
  / "{" binders:Binders "}" { return { form: "exists", span: span(), binders }; }
  / mode:Mode "=>" { return { form: "implication", span: span(), mode }; }

Mode
  = ("duplicable" / "exclusive") Down type:Atom Up
    { return { form: "mode", span: span(), mode: tokens.text(token()), type }; }

Applied
  = head:(Atom / Singleton) args:Atom*
    { return args.length > 0 ? { form: "application", span: span(), head, args } : head; }

Singleton
  = "=" subject:Path { return { form: "singleton", span: span(), subject }; }

Atom
  = Record
  / Path
  / Parentheses
  / ("unknown" / "dynamic" / "empty") { return leaf(tokens.text(token())); }
  / "_" { return leaf("wildcard"); }

Parentheses
  = "(" type:Type? ")" { return type ?? nodes.unit(span()); }

Record
  = ctor:Constructor body:("{" @(@Slot|1.., ";"| ";"?)? @("|" Down @Product Up)? "}")?
    {
      const [slots, permission] = body ?? [null, null];
      return { form: "record", span: span(), ctor, slots: slots ?? [], permission, adopts: null };
    }

Slot
  = names:Name|1.., ","| binds:(":" { return false; } / "::" { return true; }) type:Arrow
    { return { names, binds, type }; }
  / name:Name type:Singleton?
    {
      const punned = { form: "singleton", span: span(), subject: name };
      return { names: [name], binds: false, type: type ?? punned };
    }

// Patterns

Pattern
  = inner:TuplePattern names:("as" @Name)* { return nodes.aliased(span(), inner, names); }

TuplePattern
  = items:PatternAtom|1.., ","| { return several("tuple", items); }

TypedPattern
  = Down inner:(Pattern / Back) Up types:(":" @Arrow)* { return nodes.annotated(span(), inner, types); }

PatternAtom
  = ctor:Constructor fields:("{" @(@FieldPattern|1.., ";"| ";"?)? "}")?
    { return { form: "construct", span: span(), ctor, fields: fields ?? [] }; }
  / name:Name { return nodes.variablePattern(name); }
  / "_" { return leaf("wildcard"); }
  / "(" inner:TypedPattern? ")" { return inner ?? nodes.unit(span()); }
  / "-" integer:Integer { return literal("int", 0 - integer.value); }
  / Integer
  / Text

FieldPattern
  = name:Name value:("=" @TypedPattern)? { return nodes.field(name, value ?? nodes.variablePattern(name)); }

// Bindings

Bindings
  = recursive:"rec"? bindings:Binding|.., "and"|
    { return { form: "bindings", span: widerSpan(), recursive: recursive !== null, bindings }; }

Binding
  = pattern:Pattern value:Definition
    {
      const keyword = tokens.terminal(token() - 1) === "rec" ? token() - 2 : token() - 1;
      return { span: span(), doc: tokens.doc(keyword), pattern, value };
    }

Definition
  = "=" @Expression
  / ":" type:Arrow "=" value:(Trusted / Expression) { return nodes.typed(value, type); }
  / Function

Trusted
  = "builtin" name:Lower { return { form: "builtin", span: span(), name: name.name }; }
  / keyword:Lower &{ return keyword.name === "extern"; } texts:Text|1..2|
    {
      const [name, module] = texts.map((text) => text.value).reverse();
      return { form: "extern", span: span(), module, name };
    }

Function
  = head:Header "=" body:Expression { return nodes.lambda(widerSpan(), head, body); }

Header
  = binders:("[" @Binders "]")? modes:(@Mode "=>")* parameter:Parentheses ":" result:Arrow
    { return { header: widerSpan(), binders: binders ?? [], modes, parameter, result }; }

// Expressions. A lookahead such as !"," marks a form that cannot be an operand of what follows.

// A loop rather than a recursion, so that a long function is not a deep one.
Expression
  = Down @(Clauses / Back) Up ";"? !","

Clauses
  = clauses:Clause|1.., ";"| { return nodes.block(span(), clauses); }

Clause
  = lets:Let* value:Statement { return { lets, value }; }

Statement
  = Command
  / "fun" @Function !";"
  / head:Simple tail:(@Components !";")? { return tail ? nodes.tuple(span(), head, tail) : head; }

Let
  = "let" @(Flex / TypeDeclaration / Bindings) "in"

Flex
  = "flex" binder:Binder { return { form: "flex", span: span(), binder }; }

// What parentheses hold: a tuple whose last component may be any expression.
Enclosed
  = Down items:(Enclosure|1.., ","| / Back) Up { return several("tuple", items); }

Enclosure
  = &("let" / "fun") @Expression
  / value:(Command / Simple) rest:(";" @Expression?)?
    { return rest ? nodes.sequence(span(), value, rest) : value; }

Arm
  = Down @(Command / Tuple / Back) Up

Step
  = Down @(Command / Simple / Back) Up

Tuple
  = head:Simple tail:Components? { return tail ? nodes.tuple(span(), head, tail) : head; }

Components
  = ("," @Operation)+

Simple
  = value:Operation
    type:(":" @Product !",")?
    written:(&{ return value.form === "read" && !type; } "<-" @Step !",")?
    {
      if (type) return { form: "annotation", span: span(), value, type };
      return written ? { form: "write", span: span(), place: value, value: written } : value;
    }

Command
  = @(If / Loop / TagUpdate / Adoption / Proof) !","

If
  = "if" explain:"explain"? condition:Expression "then" then:Arm otherwise:Else
    { return { form: "if", span: span(), explain: explain !== null, condition, then, otherwise }; }

// An `else` with a bad arm fails the whole `if`. Otherwise each enclosing `if` would try that arm again.
Else
  = "else" @Arm
  / !"else" { return null; }

Loop
  = preserving:("preserving" @Type)? head:(While / For) "do" body:Step
    { return { ...head, span: span(), preserving, body }; }

While
  = "while" condition:Expression { return { form: "while", condition }; }

For
  = "for" name:Name "=" start:Expression direction:Direction stop:Expression
    { return { form: "for", name, start, direction, stop }; }

Direction
  = ("to" / "downto" / "below" / "above") { return tokens.text(token()); }

TagUpdate
  = "tag of" target:Access "<-" ctor:Constructor { return { form: "retag", span: span(), target, ctor }; }

Adoption
  = "give" adoptee:Expression "to" adopter:Step { return { form: "give", span: span(), adoptee, adopter }; }
  / "take" adoptee:Expression "from" adopter:Step { return { form: "take", span: span(), adoptee, adopter }; }
  / "taking" adoptee:Expression "from" adopter:Access "begin" body:Expression "end"
    { return { form: "taking", span: span(), adoptee, adopter, body }; }

Proof
  = "assert" permission:Product { return { form: "assert", span: span(), permission }; }
  / "pack" permission:Product "witness" witness:Product
    { return { form: "pack", span: span(), permission, witness }; }

Operation
  = adopter:Store adoptee:("adopts" @Store)?
    { return adoptee ? { form: "adopts", span: span(), adoptee, adopter } : adopter; }

Store
  = left:Chain rest:(Assign Chain)? { return rest ? nodes.infix(left, rest[0], rest[1]) : left; }

Chain
  = head:Operand tail:(Infix Operand)* { return tail.length > 0 ? groupByPrecedence(head, tail) : head; }

Operand
  = Call
  / operator:Minus operand:Call { return { form: "negation", span: span(), operator, operand }; }

Call
  = callee:Access args:(Access / TypeArguments)*
    { return args.length > 0 ? nodes.calls(callee, args) : callee; }

TypeArguments
  = "[" args:TypeArgument|1.., ","| "]" { return { form: "types", span: span(), args }; }

TypeArgument
  = name:(@Name "=")? type:Arrow { return { name: name?.name, type }; }

Access
  = target:Primary fields:("." @Name)* { return fields.length > 0 ? nodes.reads(target, fields) : target; }

Primary
  = ctor:Constructor fields:("{" @(@Field|1.., ";"| ";"?)? "}")?
    { return { form: "construct", span: span(), ctor, fields: fields ?? [] }; }
  / Path
  / Integer
  / "(" inner:Enclosed? ")" { return inner ? nodes.group(span(), inner) : nodes.unit(span()); }
  / "begin" inner:Enclosed "end" { return nodes.group(span(), inner); }
  / callee:Prefix Down argument:Primary Up { return { form: "call", span: span(), callee, argument }; }
  / Match
  / Text
  / "<float>" { return literal("float", tokens.number(token())); }
  / "fail" { return leaf("fail"); }

Field
  = name:Name value:("=" @Step)? { return nodes.field(name, value ?? name); }

Match
  = "match" explain:"explain"? subject:Expression "with" arms:("|"? @Case|1.., "|"|)? "end"
    { return { form: "match", span: span(), explain: explain !== null, subject, arms: arms ?? [] }; }

Case
  = pattern:Pattern "->" body:Expression { return { span: span(), pattern, body }; }

Integer
  = "<integer>" { return literal("int", tokens.number(token())); }

Text
  = "<text>" { return literal("text", tokens.string(token())); }

// Every recursion goes `Down` and comes `Up` again. Where failing is no error, it comes `Back`.

Down = "" { if (++depth > MAX_NESTING) rejectNesting(span()); }
Up   = "" { depth--; }
Back = &{ depth--; return false; }
