package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/expand/transform"
)

// form is syntax that the expander translates itself.
type form struct {
	name string
	// usage shows the operands, for messages.
	usage string
	// least and most bound the number of operands; most is many where there is no limit.
	least, most int
	// expr expands a use as an expression.
	expr func(*expander, use) core.Expr
	// declare scans a use in a body. A form without expr may stand nowhere else.
	declare func(*expander, *body, use)
	// context, for an auxiliary keyword, says where it belongs.
	context string
}

const many = -1

// use is a form whose head is a keyword.
type use struct {
	node *node
	args []node
	form *form
	// scope, if set, is the part of node in which the names that are bound next are visible.
	scope *node
}

func (u use) visible() *node {
	if u.scope != nil {
		return u.scope
	}
	return u.node
}

func (u use) name() string { return syntax.Spelling(syntax.First(u.node)) }

func expression(usage string, least, most int, expr func(*expander, use) core.Expr) *form {
	return &form{usage: usage, least: least, most: most, expr: expr}
}

func declaration(usage string, least, most int, declare func(*expander, *body, use)) *form {
	return &form{usage: usage, least: least, most: most, declare: declare}
}

// splice makes a form that stands for other forms, in a body as in an expression.
func splice(usage string, least int, contents func(*expander, use, func(*node))) *form {
	return &form{
		usage: usage, least: least, most: many,
		expr:    func(x *expander, u use) core.Expr { return x.spliceExpr(u, contents) },
		declare: func(x *expander, b *body, u use) { contents(x, u, func(n *node) { x.scan(b, n) }) },
	}
}

// nativeForm returns the form with the given library.Entry.Form, or nil.
func nativeForm(name string) *form {
	for _, family := range [...]func(string) *form{
		expressionForm, bindingForm, definitionForm, objectForm, structureForm, macroForm, libraryForm, auxiliaryForm,
	} {
		if f := family(name); f != nil {
			return f
		}
	}
	return nil
}

func expressionForm(name string) *form {
	switch name {
	case "quote":
		return expression("datum", 1, 1, (*expander).quote)
	case "quasiquote":
		return expression("template", 1, 1, (*expander).quasiquote)
	case "if":
		return expression("test consequent [alternative]", 2, many, (*expander).ifForm)
	case "set!":
		return expression("variable expression", 1, 2, (*expander).set)
	case "and":
		return expression("test ...", 0, many, (*expander).and)
	case "or":
		return expression("test ...", 0, many, (*expander).or)
	case "when", "unless":
		return expression("test expression ...", 1, many, (*expander).when)
	case "cond":
		return expression("(test expression ...) ...", 0, many, (*expander).cond)
	case "case":
		return expression("key ((datum ...) expression ...) ...", 1, many, (*expander).caseForm)
	case "guard":
		return expression("(variable clause ...) body ...", 1, many, (*expander).guard)
	case "parameterize":
		return expression("((parameter value) ...) body ...", 1, many, (*expander).parameterize)
	case "delay":
		return expression("expression", 1, 1, promise(core.OpDelay))
	case "delay-force":
		return expression("expression", 1, 1, promise(core.OpDelayForce))
	case "%unknown":
		return expression("", 0, many, primitive(core.OpUnknown))
	case "%handled":
		return expression("", 1, 1, primitive(core.OpHandled))
	case "%expect-error":
		return expression("", 1, 1, (*expander).expectError)
	case "%opaque":
		return &form{most: many, expr: (*expander).opaqueOperands, declare: (*expander).declareOpaqueOperands}
	case "@", "@@":
		return expression("(module name) identifier", 2, many, (*expander).moduleReference)
	case "begin":
		return splice("form ...", 0, (*expander).beginContents)
	case "eval-when":
		return splice("(situation ...) form ...", 1, (*expander).evalWhenContents)
	case "meta":
		return splice("definition", 1, (*expander).metaContents)
	case "cond-expand":
		return &form{usage: "(requirement form ...) ...", most: many, expr: (*expander).condExpandExpr, declare: (*expander).condExpandForms}
	case "include", "include-ci", "include-from-path":
		return splice(`"file" ...`, 1, (*expander).includeContents)
	}
	return nil
}

func bindingForm(name string) *form {
	const bindings = "((variable value) ...) body ..."
	switch name {
	case "lambda", "lambda*":
		return expression("parameters body ...", 1, many, (*expander).lambda)
	case "letter-lambda":
		return expression("body ...", 1, many, (*expander).letterLambda)
	case "named-lambda":
		return expression("(name parameter ...) body ...", 1, many, (*expander).namedLambda)
	case "case-lambda", "case-lambda*":
		return expression("(parameters body ...) ...", 0, many, (*expander).caseLambda)
	case "let":
		return expression("[name] "+bindings, 1, many, (*expander).let)
	case "let*":
		return expression(bindings, 1, many, (*expander).letStar)
	case "letrec", "letrec*":
		return expression(bindings, 1, many, (*expander).letrec)
	case "let-values", "let*-values":
		return expression("((variables expression) ...) body ...", 1, many, (*expander).letValues)
	case "do":
		return expression("((variable value [step]) ...) (test result ...) command ...", 2, many, (*expander).do)
	case "while-with-break":
		return expression("test body ...", 1, many, (*expander).whileWithBreak)
	case "match":
		return expression("expression (pattern body ...) ...", 1, many, (*expander).match)
	case "match-lambda", "match-lambda*":
		return expression("(pattern body ...) ...", 0, many, (*expander).matchLambda)
	case "match-let", "match-let*", "match-letrec":
		return expression("((pattern expression) ...) body ...", 1, many, (*expander).matchLet)
	}
	return nil
}

func definitionForm(name string) *form {
	const record = "name (constructor field ...) predicate (field accessor [modifier]) ..."
	switch name {
	case "define", "define*", "define-public", "define*-public":
		return declaration("name value) or (define (name parameter ...) body ...", 1, many, (*expander).define)
	case "define-values":
		return declaration("variables expression", 2, 2, (*expander).defineValues)
	case "define-record-type":
		return declaration(record, 2, many, (*expander).defineRecord)
	case "r6rs-define-record-type":
		return declaration("name clause ...", 1, many, (*expander).defineR6RSRecord)
	case "define-condition-type":
		return declaration("name parent constructor predicate (field accessor) ...", 2, many, (*expander).defineCondition)
	}
	return nil
}

func macroForm(name string) *form {
	switch name {
	case "define-syntax", "define-syntax-parameter":
		return declaration("keyword transformer", 2, many, (*expander).defineSyntax)
	case "define-syntax-rule":
		return declaration("(keyword pattern ...) template", 2, 3, (*expander).defineSyntaxRule)
	case "define-macro", "defmacro", "defmacro-public":
		return declaration("(keyword parameter ...) body ...", 2, many, (*expander).defineMacro)
	case "alias":
		return declaration("new old", 2, 2, (*expander).alias)
	case "define-property":
		return declaration("name key value", 3, 3, (*expander).defineProperty)
	case "let-syntax", "letrec-syntax":
		f := expression("((keyword transformer) ...) body ...", 1, many, (*expander).letSyntax)
		f.declare = (*expander).declareLetSyntax
		return f
	case "syntax-parameterize":
		return expression("((keyword transformer) ...) body ...", 1, many, (*expander).syntaxParameterize)
	case "syntax-error":
		return expression(`"message" form ...`, 0, many, (*expander).syntaxError)
	case "syntax-rules", "identifier-syntax":
		return expression("", 0, many, (*expander).transformerValue)
	case "er-macro-transformer":
		return expression("procedure", 1, many, styled(transform.ExplicitRenaming))
	case "ir-macro-transformer":
		return expression("procedure", 1, many, styled(transform.ImplicitRenaming))
	case "sc-macro-transformer":
		return expression("procedure", 1, many, styled(transform.SyntacticClosure))
	case "rsc-macro-transformer":
		return expression("procedure", 1, many, styled(transform.ReverseSyntacticClosure))
	case "syntax-case":
		return expression("expression (literal ...) (pattern [fender] output) ...", 2, many, (*expander).syntaxCase)
	case "with-ellipsis":
		return expression("ellipsis body ...", 2, many, (*expander).withEllipsis)
	case "with-syntax":
		return expression("((pattern expression) ...) body ...", 1, many, (*expander).withSyntax)
	case "syntax-quote":
		return expression("form", 1, 1, (*expander).syntaxQuote)
	case "syntax", "quasisyntax":
		return expression("template", 1, 1, (*expander).syntaxTemplate)
	}
	return nil
}

func libraryForm(name string) *form {
	switch name {
	case "define-library", "library":
		return declaration("(name ...) declaration ...", 1, many, (*expander).defineLibrary)
	case "module":
		return declaration("name (export ...) body ...", 2, many, (*expander).closedModule)
	case "local-module":
		return declaration("[name] (export ...) body ...", 1, many, (*expander).defineLocalModule)
	case "indirect-export":
		return declaration("name ...", 1, many, (*expander).indirectExport)
	case "define-module":
		return declaration("(name ...) option ...", 1, many, (*expander).defineModule)
	case "define-open-module":
		return declaration("name body ...", 1, many, (*expander).defineOpenModule)
	case "select-module":
		return declaration("name", 1, 1, (*expander).selectModule)
	case "import", "require-extension", "extend":
		return declaration("import-set ...", 0, many, (*expander).importForm)
	case "use-modules":
		return declaration("module ...", 0, many, (*expander).useModules)
	case "use":
		return declaration("module option ...", 0, many, (*expander).useForm)
	case "autoload":
		return declaration("module name ...", 1, many, (*expander).autoloadForm)
	case "export", "re-export":
		return declaration("name ...", 0, many, (*expander).exportForm)
	case "export-all":
		return declaration("", 0, 0, func(x *expander, _ *body, _ use) { x.top.exports.all = true })
	}
	return nil
}

func auxiliaryForm(name string) *form {
	context := ""
	switch name {
	case "else", "=>":
		context = "a clause of cond, case or guard"
	case "_", "...":
		context = "a macro's pattern or template"
	case "unquote", "unquote-splicing":
		context = "a quasiquote (`)"
	case "unsyntax", "unsyntax-splicing":
		context = "a quasisyntax (#`)"
	case "fields", "mutable", "immutable", "parent", "protocol", "sealed", "opaque", "nongenerative", "parent-rtd":
		context = "define-record-type"
	default:
		return nil
	}
	return &form{most: many, context: context}
}
