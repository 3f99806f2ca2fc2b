import { words } from '../words';

const HEADERS = new Set(
	words(`aio alloca assert complex conio cpuid ctype direct dirent dlfcn endian err errno execinfo fcntl features fenv float
	fnmatch ftw getopt glob grp iconv ifaddrs immintrin intrin inttypes io iso646 langinfo libgen limits locale malloc
	math memory netdb paths poll process pthread pwd regex sched search semaphore setjmp signal spawn stdalign stdarg
	stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string strings syslog tchar termios tgmath threads time
	uchar ucontext unistd utime wchar wctype windows winsock2 ws2tcpip`),
);

/** Of C, of C++, whose headers have no extension, or of the operating system. */
export function isStandardHeader(specifier: string): boolean {
	if (/^(sys|arpa|net|netinet|linux|mach|asm|bits)\/|^[a-z_]+$/.test(specifier)) return true;
	return specifier.endsWith('.h') && HEADERS.has(specifier.slice(0, -2));
}
