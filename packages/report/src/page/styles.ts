import { darkChartStyles } from "../drawing/palette.ts";

const PAGE = `
:root{color-scheme:light;--paper:#fff;--ink:#1c2430;--muted:#5a6472;--rule:#9aa3af;--grid:#e6e9ee;--wash:#f4f6f9;
--good:#1565b8;--good-wash:#edf4fc;--bad:#b04707;--bad-wash:#fdf3ea}
*{box-sizing:border-box}
html{-webkit-text-size-adjust:100%;text-size-adjust:100%}
body{margin:0 auto;max-width:1208px;padding:48px 24px;background:var(--paper);color:var(--ink);overflow-wrap:anywhere;
font:16px/1.5 system-ui,-apple-system,"Segoe UI",Roboto,Helvetica,Arial,sans-serif}
[hidden]{display:none!important}
a{color:var(--good);text-underline-offset:.18em}
h1,h2,h3,p,dl,dd,figure{margin:0}
h1{font-size:2.5rem;line-height:1.15;letter-spacing:-.02em}
h2{font-size:1.45rem;line-height:1.25;letter-spacing:-.01em}
h3{font-size:1.1rem}
section{margin-top:56px}
section section{margin-top:32px}
p,ul{max-width:46rem}
ul{margin:12px 0 0;padding-left:1.2em}
li+li{margin-top:4px}
.kicker{margin-bottom:6px;color:var(--muted);font-size:.875rem}
.lead{margin-top:8px;color:var(--muted)}
.note{margin-top:10px;color:var(--muted);font-size:.8125rem}
nav{display:flex;flex-wrap:wrap;gap:6px 24px;margin-top:28px;padding-bottom:14px;border-bottom:1px solid var(--grid);
font-size:.9375rem}
nav a:not(:hover){text-decoration:none}
`;

const VERDICT = `
.verdict{margin-top:28px;padding:24px 28px;border-radius:10px;background:var(--good-wash)}
.answer{max-width:56rem;font-size:1.5rem;font-weight:600;line-height:1.3;letter-spacing:-.01em}
.key-figures{display:flex;flex-wrap:wrap;gap:14px 48px;margin-top:20px}
.key-figures dt,.key-figures small{display:block;color:var(--muted);font-size:.8125rem;font-weight:400}
.key-figures dd{max-width:20rem;font-size:1.5rem;font-weight:600;line-height:1.35}
.alert{max-width:none;margin-top:12px;padding:10px 28px;border-radius:10px;background:var(--bad-wash);font-size:.9375rem}
.alert a{color:var(--bad)}
`;

const TABLES = `
.scroll{overflow-x:auto}
table{width:100%;margin-top:16px;border-collapse:separate;border-spacing:0;font-size:.9375rem;overflow-wrap:normal}
th,td{padding:8px 12px;border-bottom:1px solid var(--grid);text-align:right;font-weight:400;white-space:nowrap;
font-variant-numeric:tabular-nums}
thead th{border-color:var(--rule);color:var(--muted);font-size:.8125rem;vertical-align:bottom}
thead bdi{display:inline-block;width:max-content;max-width:7rem;white-space:normal;overflow-wrap:anywhere;
color:var(--ink);font-weight:600}
tbody th,tfoot th,.words{text-align:left}
tr>:first-child{position:sticky;left:0;background:var(--paper)}
tbody th{font-weight:600}
tbody th bdi{display:inline-block;width:max-content;max-width:min(18rem,30vw);vertical-align:top;white-space:normal;
overflow-wrap:anywhere}
tfoot tr:first-child>*{border-top:1px solid var(--rule)}
tr.leading>*{background:var(--good-wash)}
abbr{text-decoration:underline dotted var(--rule);text-underline-offset:.25em;cursor:help}
.rank{display:inline-block;width:1.9em;color:var(--muted);font-weight:400}
.quiet{color:var(--muted)}
.good{color:var(--good)}
.bad{color:var(--bad)}
.dense th,.dense td{padding:5px 8px;font-size:.8125rem}
.sign{display:inline-block;width:1.3em;font-size:.75em}
.facts{flex:1 1 360px;columns:2 300px;column-gap:40px;font-size:.9375rem}
.facts div{display:flex;justify-content:space-between;gap:20px;padding:6px 0;border-bottom:1px solid var(--grid);
break-inside:avoid}
.facts dt{flex:none;max-width:70%;color:var(--muted)}
.facts dd{text-align:right}
pre{margin:14px 0 0;padding:16px 20px;border-radius:10px;background:var(--wash);white-space:pre-wrap;
font:.8125rem/1.6 ui-monospace,Menlo,Consolas,"Liberation Mono",monospace}
`;

const FIGURES = `
.charts{display:flex;flex-wrap:wrap;align-items:flex-start;gap:32px 40px;margin-top:24px}
figure{max-width:100%}
figure svg{display:block}
.findings{flex:1 1 280px}
.findings ul{margin-top:0}
.third{width:360px}
.half,.grown{width:560px}
.grown svg{width:100%;height:auto}
.third svg,.half svg{max-width:100%;height:auto}
figcaption{display:flex;justify-content:space-between;align-items:baseline;gap:12px;margin-bottom:8px;
font-size:.875rem;font-weight:600}
button{flex:none;margin:-6px 0;padding:6px 0;border:0;background:none;color:var(--good);font:inherit;font-size:.8125rem;
font-weight:400;cursor:pointer}
button:hover{text-decoration:underline}
label{display:block;margin-top:16px;font-size:.9375rem}
select{max-width:min(75%,24rem);margin-left:8px;padding:6px 8px;border:1px solid var(--rule);border-radius:6px;
background:var(--paper);color:inherit;font:inherit}
details.printed{margin-top:20px}
summary{cursor:pointer}
.printed>summary{color:var(--good);font-size:.9375rem}
.experiment{border-bottom:1px solid var(--grid)}
details.experiment{margin-top:0}
.experiment>summary{padding:12px 0;color:var(--ink);font-size:1rem}
.experiment>summary .quiet{margin-left:8px}
.experiment[open]{padding-bottom:40px}
.experiment>div{scroll-margin-top:56px}
.trouble{margin-top:20px}
.trouble h3{font-size:1rem}
.trouble ul{margin-top:4px}
.experiments{margin-top:12px}
`;

const DARK = `
:root{color-scheme:dark;--paper:#14181f;--ink:#e7eaef;--muted:#a3adba;--rule:#667180;--grid:#2a313c;--wash:#1c222b;
--good:#6db3f8;--good-wash:#182637;--bad:#f59b57;--bad-wash:#2e2219}
`;

const PHONE = `
body{padding:24px 16px}
h1{font-size:1.75rem}
section{margin-top:40px}
.verdict{padding:18px}
.alert{padding:10px 18px}
.answer,.key-figures dd{font-size:1.2rem}
.key-figures{column-gap:28px}
th,td{padding:8px 7px;font-size:.875rem}
.rank{width:1.7em}
.half svg{max-width:none}
:is([role=region],.half .scroll,.whole .scroll)::before{content:"Scroll sideways for more →";position:sticky;left:0;
display:block;margin-top:8px;color:var(--muted);font-size:.75rem}
[role=region] table{margin-top:0}
`;

const PRINT = `
html{font-size:13px}
body{max-width:none;padding:0;font-size:1rem;-webkit-print-color-adjust:exact;print-color-adjust:exact}
nav,button,label,details.printed:not(.experiment)[open]>summary{display:none}
section{margin-top:28px}
h2,h3,.lead,summary{break-after:avoid}
figure,tr,pre,.verdict,.lead{break-inside:avoid}
tfoot{display:table-row-group}
.scroll{overflow:visible}
.charts{display:block;margin-top:0}
figure{display:inline-block;margin:14px 2% 0 0;vertical-align:top}
.third{width:46%}
.half,.grown{width:74%}
.findings{margin-top:12px}
figure svg{max-width:100%;height:auto}
.facts{margin-top:12px}
th,td{padding:4px 6px}
.dense th,.dense td{padding:2px;font-size:.55rem}
.dense thead bdi{max-width:2rem}
`;

export function pageStyles(): string {
  return `${PAGE}${VERDICT}${TABLES}${FIGURES}
@media screen and (prefers-color-scheme:dark){${DARK}${darkChartStyles()}}
@media screen and (max-width:600px){${PHONE}}
@page{margin:15mm}
@media print{${PRINT}}`;
}
