/** Follows the trailer where markdownlint's fixes would break a link. */
export const LINT_COMMENT = '<!-- markdownlint-disable-file MD037 MD049 MD050 -->';

/** The comment that ends a note of ours, with its JSON. */
export const TRAILER = new RegExp(`<!-- codebase-wiki (\\{[^\\n<>]*\\}) -->(?: ${LINT_COMMENT})?`, 'g');
