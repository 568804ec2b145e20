// Good files that between them use all of each format's syntax.

export const DENSE_ARFF = String.raw`% A comment
@relation 'a table'
@attribute mass numeric [0,10) {0.5}
@attribute 'the colour' {red,'dark green',"b,c"}
@attribute seen date "yyyy-MM-dd HH:mm z"
@attribute born date
@attribute remark string
@attribute kind {no,yes}
@data
1.5,red,"2024-01-31 12:30 UTC",2001-04-03T12:12:12,'it\'s\n\101',no
-2e3,'dark green',?,?,plain,yes,{2}
?,"b,c",'1999-12-01 00:00 +0100',1970-01-01,?,no % why
{0 3, 4 text, 5 yes}
`;

export const NESTED_ARFF = String.raw`@relation bags
@attribute bag relational
  @attribute x real
  @attribute inner relational
    @attribute day date "EEE, d MMM yy"
  @end inner
@end bag
@attribute kind {no,yes}
@data
"1,'\"Wed, 31 Jan 24\"'\n2,?,{3}",no
?,yes
`;

export const SPARSE_ARFF = `@relation sparse
@attribute a integer
@attribute b {x,y}
@attribute c numeric
@data
{0 1, 2 0.25}
{1 y}, {0.5}
{}
4,x,?
`;

export const C45 = [
  {
    "a.names": String.raw`| A comment
no, yes.
mass: continuous.
colour: red, dark green,
  b\,c.
town: discrete 20.
skip: ignore.
`,
    "a.data": "1.5, red, St. Louis, x, no.\n?, b\\,c, Rome, y, yes | why\n3, dark green,\n Oslo, z, no\n",
  },
  {
    "a.names": `size.
size: continuous. day: date.
at: time.
stamp: timestamp.
grade: [ordered] low, high.
id: label.
attributes excluded: stamp.
`,
    "a.data": "2,2024/01/31,12:30:00,2024/01/31 12:30:00,low,a1\n3.5,?,N/A,?,high,a2\n",
  },
];

export const CSV = [
  'id,mass,"the, colour",seen,kind\n007,1.5,red,2024-01-31,no\n008,,"say ""hi""\nagain",2024-02-01T12:30:00Z,yes\n009,NA,?,,no\n',
  "Sales in 2024\r\n\r\nday;price;share;town\r\n;EUR;%;\r\n31.01.2024;1.234,50 €;12%;Köln\r\n01.02.2024;7,25 €;3%;'=Bonn\r\nTotal;1.241,75;15;\r\n",
  "1\t2.5\t01/02/24 3:04 PM\ta\n3\t-4e2\t13/02/24 11:00 AM\tb\n5\t(6.50)\tMar 3, 2024\t'c\\'d'\n",
  '"x" "y"\n"1" 0.5 12\n"2" 0.25 13\n"3" 1 14\n',
  `sep=|\na|b\n${Array.from({ length: 520 }, (_, row) => `${row}|${row % 3}\n`).join("")}`,
];

export const LIBSVM = [
  "+1 1:0.5 3:-2e3 10:1\n-1 2:1 # why\n0.5\n? 4:nan 1:?\n",
  "yes qid:3 cost:0.5 0:1 7:2\nno qid:4 2:1\n",
];

export const JSON_LAYOUTS = [
  '[{"a": 1, "b": {"c": "x\\u00e9\\n", "d": [1, 2]}},\n{"a": NaN, "e": true, "b": null}]',
  '{"columns": ["a", "b"],\n"data": [[1, "x"],\n[2.5, "2024-01-31"]]}',
  '{"a": {"0": 1, "1": 2},\n"b": {"0": "x", "1": "y"}}',
  '{"a": [1, 2],\n"b": ["x", "y"]}',
  '[["a", "b"],\n[1, "x"],\n[2, "y"]]',
];
