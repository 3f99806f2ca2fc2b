import { counted } from '../../base/plural';
import { type Branch, filesBelow } from '../../codebase/modules/outline';

export const sizeOfBranch = (branch: Branch): string => counted(filesBelow(branch).length, 'file');
