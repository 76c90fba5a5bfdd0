// A disk that reports being full only when a file is synced, as NFS can. Load it with LD_PRELOAD.
#include <errno.h>

int fsync(int descriptor) {
    (void)descriptor;
    errno = ENOSPC;
    return -1;
}

int fdatasync(int descriptor) {
    return fsync(descriptor);
}
