/** What the rich-text editor says, in English. */
export const english = {
  formatting: 'Formatting',
  blockStyle: 'Block style',
  paragraph: 'Paragraph',
  heading: 'Heading {level}',
  quote: 'Quote',
  bold: 'Bold',
  italic: 'Italic',
  underline: 'Underline',
  strike: 'Strikethrough',
  code: 'Code',
  bulletList: 'Bulleted list',
  numberedList: 'Numbered list',
  link: 'Link',
  linkAddress: 'Link address',
  applyLink: 'Apply',
  removeLink: 'Unlink',
  notALink: 'Enter a web address, a path or an email address.',
  done: 'Done',
}

export type RichTextWord = keyof typeof english
