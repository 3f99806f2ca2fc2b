import { blank } from '../../syntax/blank';

// The parser sees macros unexpanded. Those that only annotate a declaration are hidden from it.

const MACRO = String.raw`[A-Z_][A-Z\d_]{2,}`;
const ARGUMENTS = String.raw`(?:\((?:[^()\n]|\([^()\n]*\)){0,200}\))`;
const ANNOTATION = String.raw`(?=\w{0,60}(?:ATTR|GUARDED_BY|LOCKS?_|_LOCK\b|NOEXCEPT|OVERRIDE|DEPRECATED|UNUSED|NONNULL|NORETURN|_ANALYSIS))${MACRO}`;

/** `class EXPORT Name {` */
const IN_TYPE_HEAD = new RegExp(
	String.raw`(?<=\b(?:class|struct|union) )${MACRO}${ARGUMENTS}?(?= (?!final\b)\w+\s*(?:final\s*)?(?::(?!:)|\{))`,
	'g',
);

const UNPARSABLE_MACROS = [
	// `EXPORT int run(`
	String.raw`(?<=^[ \t]{0,16}(?:static |extern |inline ){0,2})${MACRO}(?=\s(?!const\W+\w+\s*[(;=])[A-Za-z_][\w:<>]*[\s*&]+[A-Za-z_][^;=(){},#]{0,200}[(;=])`,
	// `int CALLBACK run(`
	String.raw`(?<=^ {0,40}(?:(?!return|else)[a-z_]\w{0,40}[ *]{1,3}){1,3})(?<!\b(?:static|extern|inline|const) )${MACRO}(?=\s[A-Za-z_]\w*\s?\()`,
	// `void run() NOEXCEPT;` and `int count GUARDED_BY(lock);`
	String.raw`(?<=[\w)\]]\s{1,40})(?<!\b(?:define|return|else|ifn?def|if|elif|undef) |\b(?:if|for|while) ?\(.{0,200}\s)${ANNOTATION}${ARGUMENTS}?(?=\s*[;{=A-Z])`,
	// `BEGIN_DECLS` on a line of its own
	String.raw`^(?:(?=\w*(?:BEGIN|END)_|\w*_(?:BEGIN|END))${MACRO}${ARGUMENTS}?|[ \t]*Q_(?:OBJECT|GADGET))[ \t]*$`,
].map((pattern) => new RegExp(pattern, 'gm'));

/** The grammar misreads these without seeing an error. */
export function withoutTypeMacros(text: string): string {
	return text.replace(IN_TYPE_HEAD, blank);
}

export function withoutUnparsableMacros(text: string): string {
	return UNPARSABLE_MACROS.reduce((code, pattern) => code.replace(pattern, blank), text);
}
