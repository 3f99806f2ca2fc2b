const FIRST_LINE = 'version https://git-lfs.github.com/spec/v1';

/** A pointer is three lines: the version, a SHA-256 and a size. */
export function mayBeLfsPointer(size: number): boolean {
	return size > 120 && size < 150;
}

export function isLfsPointer(bytes: Uint8Array): boolean {
	return String.fromCharCode(...bytes.subarray(0, FIRST_LINE.length)) === FIRST_LINE;
}
