// Packs the extension and the built language server as dist/editors/hlpsl.vsix.
// A .vsix is a zip with two XML files. They are written here because vsce would bring a cloud SDK into every installation.
import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { build } from 'esbuild';
import { ZipFile } from 'yazl';
import { inWorkspace } from '../build/paths.mjs';

const asset = (name) => fs.readFileSync(inWorkspace('tools/vscode/assets', name));

const { version } = JSON.parse(fs.readFileSync(inWorkspace('package.json'), 'utf8'));
const manifest = { ...JSON.parse(asset('manifest.json')), version };

const xml = (text) => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

const CONTENT_TYPES = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".md" ContentType="text/markdown"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`;

const VSIX_MANIFEST = `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${xml(manifest.name)}" Version="${xml(version)}" Publisher="${xml(manifest.publisher)}"/>
    <DisplayName>${xml(manifest.displayName)}</DisplayName>
    <Description xml:space="preserve">${xml(manifest.description)}</Description>
    <Categories>${xml(manifest.categories.join())}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${xml(manifest.engines.vscode)}"/>
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="${xml(manifest.extensionKind.join())}"/>
    </Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
  </Assets>
</PackageManifest>
`;

const { outputFiles: [client] } = await build({
  entryPoints: [inWorkspace('tools/vscode/src/extension.ts')],
  tsconfig: inWorkspace('tsconfig.base.json'),
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: ['vscode'],
  minifyWhitespace: true,
  write: false,
  logLevel: 'warning',
});

const files = {
  '[Content_Types].xml': CONTENT_TYPES,
  'extension.vsixmanifest': VSIX_MANIFEST,
  'extension/package.json': `${JSON.stringify(manifest, null, 2)}\n`,
  'extension/extension.js': client.text,
  'extension/hlpsl-lsp.js': fs.readFileSync(inWorkspace('dist/bin/hlpsl-lsp')),
  ...Object.fromEntries(['README.md', 'language-configuration.json', 'hlpsl.tmLanguage.json'].map((name) => [`extension/${name}`, asset(name)])),
};

const zip = new ZipFile();
// With a fixed date, the same sources give the same bytes.
for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name, { mtime: new Date(2000, 0), forceDosTimestamp: true });
zip.end();

const target = inWorkspace('dist/editors/hlpsl.vsix');
const draft = `${target}.${process.pid}.tmp`;
fs.mkdirSync(path.dirname(target), { recursive: true });
fs.writeFileSync(draft, await buffer(zip.outputStream));
fs.renameSync(draft, target);
