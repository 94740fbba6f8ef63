export { mainChart } from './charts/choice';
export { printMermaid } from './charts/mermaid';
export { printSvg } from './charts/svg';
export { markup, Markup, type Content } from './markup';
export { printPage, type Reviewed } from './page/page';
export { wholePage } from './page/whole-page';
export { goalRow, openingLines, reportLines, tableHead, totalLines } from './text/report';
