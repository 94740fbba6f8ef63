export { mainChart } from './charts/choice';
export { printMermaid } from './charts/mermaid';
export { printSvg } from './charts/svg';
export { printPage, type Reviewed } from './page/page';
export { goalRow, openingLines, reportLines, tableHead, totalLines } from './text/report';
