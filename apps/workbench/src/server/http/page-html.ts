const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="#3558d6"/><path d="M4.5 12V8M8 12V4M11.5 12V6.5" stroke="#fff" stroke-width="2" stroke-linecap="round"/></svg>`;

/** The script and the style sheet need the token too, so the page is written here and not by the build. */
export function pageHtml(token: string): string {
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>mlee</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<link rel="stylesheet" href="/page.css?token=${token}">
<script type="module" src="/page.js?token=${token}"></script>
</head>
<body><div id="root"></div><noscript>The workbench needs JavaScript.</noscript></body>
</html>
`;
}
