import type { Case, Cases } from "../harness/case.ts";

/** Indents lines that start out at the margin. `|` parts them. */
function indented(lines: string, cinoptions = "", set = ""): Case {
  return {
    given: `‸${lines.replaceAll("|", "\n")}`,
    set: `shiftwidth=4 expandtab ${set}`,
    script: `let &cinoptions = '${cinoptions}'`,
    keys: "=G",
  };
}

function inFunction(lines: string, cinoptions = "", set = ""): Case {
  return indented(`void run(void)|{|${lines}|}`, cinoptions, set);
}

function typed(keys: string, set = ""): Case {
  return { given: "‸", set: `cindent shiftwidth=4 expandtab ${set}`, keys: `i${keys.replaceAll("|", "<CR>")}<Esc>` };
}

const BRANCHES = "if (wet) {|dry();|} else {|wait();|}|if (cold)|{|heat();|}|else|rest();|done();";
const SWITCH = "switch (kind) {|case LEAF:|count++;|break;|case FORK: {|split();|}|break;|default: stop();|log();|}";
const CLASS = "class Pond|{|public:|Pond();|int depth;|private:|int fish;|};";
const CALL = "if (mix(  salt,|sugar) &&|(warm ^|stirred)|)|bake(|dough,|tin|);";
const COMMENT = "/*|bare|*/|/* with text|more|*/|/*| * starred| */|go();|// note|stop();";

export const cases: Cases = {
  "branches with and without braces": inFunction(BRANCHES),
  "nested headers end with their statement": inFunction("for (;;)|while (a)|if (b)|c();|else|d();|e();"),
  "an else finds its if across a loop": inFunction("if (a)|do|b();|while (c);|else|d();|e();"),
  "a do block ends at its while": inFunction("do {|a();|} while (b &&|c);|d();"),
  "case labels": inFunction(SWITCH),
  "an expression is indented once": inFunction("sum = a +|b +|c;|next();"),
  "declarations line up their names": inFunction("static unsigned int one,|two,|three;|go();"),
  "initialisers line up their items": indented("int grid[2][2] = {|{ 1, 2 },|{ 3,|4 },|};|enum tone|{|LOW,|HIGH|};"),
  "a goto label goes to the margin": inFunction("a();|again:|b = c ?|d : e;|f();"),
  "directives stay at the margin and are passed over": inFunction("if (a)|#ifdef X|b();|#endif|c();"),
  "a macro's lines are continued": indented("#define TWICE(x) \\|first(x); \\|second(x)|int after;"),
  "a continued string lines up": inFunction('text = "one\\|two";|go();'),
  "brackets in literals do not count": inFunction(`a("{(");|b('{');|c();`),
  "a raw string keeps its indent": inFunction('auto s = R"x(|  { kept|)x";|go();'),
  "comments": inFunction(COMMENT),
  "a line comment goes under the one before": inFunction("go(); // first|// second|stop();"),
  "the last byte of a comment can end a statement": inFunction("if (a) // then;|b();|c();"),
  "a return type and old-style parameters": indented("static int|add(a, b)|int a;|int b;|{|return a + b;|}"),
  "base classes and initialisers": indented("class A :|public B,|public C|{|};|A::A(int n)|: b(n),|c(n)|{|}"),
  "parentheses": inFunction(CALL),
  "the > e and n items": inFunction(BRANCHES, ">2,e1,n3"),
  "the f { } and ^ items": inFunction(BRANCHES, "f2,{1,}1,^-1"),
  "fractions of 'shiftwidth'": inFunction(BRANCHES, ">1.5s,{.5s,n-0.25s"),
  "the last of two items wins": inFunction("a();", ">2,>6"),
  "the L item": inFunction("{|a();|again:|b();|}", "L2"),
  "the : and = items": inFunction(SWITCH, ":0,=2"),
  "the l and b items": inFunction(SWITCH, "l1,b1"),
  "the g and h items": indented(CLASS, "g1,h2"),
  "the N item": indented("namespace a::b {|int c;|}|namespace d|{|int e;|int f;|}|namespace g h {|int i;|}", "N-s"),
  "the E item": indented('extern "C" {|int a;|}|extern "Ada" {|int b;|}', "E-s"),
  "the p and t items": indented("int|add(a)|int a;|{|}", "p2,t0"),
  "the i item": indented("class A :|public B|{|};", "i7"),
  "the + item": inFunction("sum = a +|b;", "+10"),
  "the c and / items": inFunction(COMMENT, "c5,/2"),
  "the C item": inFunction(COMMENT, "c1,C1"),
  "the ( and u items": inFunction(CALL, "(3,u1"),
  "lining up with the parenthesis": inFunction(CALL, "(0"),
  "the U item": inFunction(CALL, "(s,U1"),
  "the w item": inFunction(CALL, "(0,w1"),
  "the W item": inFunction(CALL, "(0,W2"),
  "the k item": inFunction("while (a &&|b)|call(c,|d);", "(0,k6"),
  "the m item": inFunction(CALL, "m1"),
  "the M item": inFunction(CALL, "M1"),
  "the j item": inFunction("bell.add(new Ringer() {|void ring() {|sound();|}|});|go();", "j1"),
  "the J item": indented("var pet = {|name: 'Rex',|toys: [|1,|2|],|home: {|town: 3|}|};", "j1,J1"),
  "the ) item": inFunction("call(a,|b,|c,|d);", ")1,(0"),
  "the * item": inFunction("/* one|two|three|*/", "*1"),
  "the # item": inFunction("if (a) # why|b();|c();", "#1"),
  "the P item": inFunction("#pragma once|#define A|go();", "P1"),
  "'cinwords' names the headers": inFunction("unless (a)|b();|if (c)|d();", "+1", "cinwords=unless"),
  "'cinscopedecls' names the access labels": indented("class A|{|signals:|void b();|};", "g0", "cinscopedecls=signals"),
  "cindent() follows edits and options": {
    given: "‸{\nif (a)\nb;\n}",
    script: `echo map(range(5 + 1), 'cindent(v:val)')
      call setline(2, '  a;')
      echo cindent(3)
      call setline(1, '/*')
      echo cindent(2)
      set cinoptions=c7
      echo cindent(2)`,
  },
  "typing indents braces, labels and else": typed("f()|{|if (a)|b;|else|c;|out:|#if X|switch (d) {|case 1:|e;|}|}"),
  "a double colon is no label": typed("f()|{|a;|std::sort(b);|}"),
  "a comment may stand in a label": typed("f()|{|a;|out /* here */:"),
  "a closing parenthesis waits while typing": typed("f()|{|call(a,)<Left>|b"),
  "CTRL-F indents without typing": typed("{|a;|<C-D>b;<C-F>"),
  "'cinkeys' can leave out new lines": typed("{|a;|b;<Tab>", "cinkeys=!<Tab>"),
  "'cinkeys' can name a word": typed("{|switch (a) {|case 1:|b;|break", "cinoptions=b1 cinkeys+=0=break"),
};
