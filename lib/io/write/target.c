#include "io/write/target.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef _WIN32
#include <windows.h>
#define SEPARATORS "/\\:"
#define WRITE_FLAGS (O_WRONLY | O_BINARY | O_NOINHERIT)
#else
#include <signal.h>
#define SEPARATORS "/"
#define WRITE_FLAGS (O_WRONLY | O_CLOEXEC | O_NOCTTY)
#endif

enum {
    MAX_LINKS = 40,       /* as many as Linux follows */
    LINK_BYTES = 4096,    /* as long as Linux lets one be */
    TEMPORARY_BYTES = 64, /* for the name without its folder */
    MAX_TEMPORARIES = 10000
};

/* The folder part of `path`, with room for `extra` bytes at *end. NULL without memory. */
static char *folder_of(struct arena *arena, const char *path, size_t extra, char **end)
{
    size_t length = strlen(path);
    while (length > 0 && !strchr(SEPARATORS, path[length - 1])) {
        length--;
    }
    char *folder = NEW_ZEROED(arena, char, length + extra + 1);
    if (folder) {
        memcpy(folder, path, length); /* NOLINT(bugprone-not-null-terminated-result): zeroed */
        *end = folder + length;
    }
    return folder;
}

#ifdef _WIN32

static bool names_a_stream(const char *path)
{
    return _stricmp(path, "NUL") == 0 || _stricmp(path, "CON") == 0 ||
           strncmp(path, "\\\\.\\", 4) == 0;
}

static int follow_links(struct target *target, struct arena *arena)
{
    (void)target;
    (void)arena;
    return 0;
}

static void copy_permissions(int file, const struct stat *old)
{
    (void)file;
    (void)old;
}

static int flush_to_disk(int file)
{
    return _commit(file) == 0 ? 0 : errno;
}

static int replace(const char *from, const char *to)
{
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) ? 0 : EACCES;
}

static bool hold_sigpipe(void)
{
    return false;
}

static void release_sigpipe(bool raised)
{
    (void)raised;
}

#else

/* These stand for a descriptor that is open already, even if a regular file is behind it. */
static bool names_a_stream(const char *path)
{
    return strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/stderr") == 0 ||
           strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           strncmp(path, "/proc/self/fd/", strlen("/proc/self/fd/")) == 0;
}

/* Unlike realpath(), this follows a link to a file that does not exist yet. */
static int follow_links(struct target *target, struct arena *arena)
{
    for (int links = 0; links < MAX_LINKS; links++) {
        char *link;
        const char *joined = folder_of(arena, target->path, LINK_BYTES, &link);
        if (!joined) {
            return ENOMEM;
        }
        if (readlink(target->path, link, LINK_BYTES) < 0) {
            return 0;
        }
        target->path = link[0] == '/' ? link : joined;
    }
    return ELOOP;
}

static void copy_permissions(int file, const struct stat *old)
{
    /* If the group cannot be kept, the new one must not gain its rights. */
    const bool same_group =
        fchown(file, old->st_uid, old->st_gid) == 0 || fchown(file, (uid_t)-1, old->st_gid) == 0;
    (void)fchmod(file, old->st_mode & (same_group ? 0777 : 0707));
}

static int flush_to_disk(int file)
{
    return fsync(file) == 0 || errno == EINVAL ? 0 : errno;
}

static int replace(const char *from, const char *to)
{
    return rename(from, to) == 0 ? 0 : errno;
}

static sigset_t only_sigpipe(void)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGPIPE);
    return set;
}

/* A pipe whose reader has left must give an error, not end the host. False if it is held already.
 */
static bool hold_sigpipe(void)
{
    const sigset_t set = only_sigpipe();
    sigset_t before;
    return pthread_sigmask(SIG_BLOCK, &set, &before) == 0 && !sigismember(&before, SIGPIPE);
}

static void release_sigpipe(bool raised)
{
    const sigset_t set = only_sigpipe();
    sigset_t pending;
    if (raised && sigpending(&pending) == 0 && sigismember(&pending, SIGPIPE)) {
        int taken;
        (void)sigwait(&set, &taken);
    }
    (void)pthread_sigmask(SIG_UNBLOCK, &set, NULL);
}

#endif

static bool is_written_in_place(const char *path)
{
    struct stat status;
    return names_a_stream(path) ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

static int open_temporary(struct target *target, struct arena *arena)
{
    char *name;
    target->temporary = folder_of(arena, target->path, TEMPORARY_BYTES, &name);
    if (!target->temporary) {
        return ENOMEM;
    }
    for (int attempt = 0; attempt < MAX_TEMPORARIES; attempt++) {
        (void)snprintf(name, TEMPORARY_BYTES, ".biclust-%ld-%d.tmp", (long)getpid(), attempt);
        target->file = open(target->temporary, WRITE_FLAGS | O_CREAT | O_EXCL, 0666);
        if (target->file >= 0) {
            return 0;
        }
        if (errno != EEXIST) {
            break;
        }
    }
    return errno;
}

static int open_replacement(struct target *target, struct arena *arena)
{
    struct stat old;
    const bool exists = stat(target->path, &old) == 0;
    if (!exists && (errno != ENOENT || !target->path[0])) {
        return errno;
    }
    if (exists && S_ISDIR(old.st_mode)) {
        return EISDIR;
    }
    /* Renaming would ignore that its owner has made the file read-only. */
    if (exists && access(target->path, W_OK) != 0) {
        return errno;
    }
    int error = follow_links(target, arena);
    if (!error) {
        error = open_temporary(target, arena);
    }
    if (!error && exists) {
        copy_permissions(target->file, &old);
    }
    return error;
}

int bc__target_open(struct target *target, struct arena *arena, const char *path)
{
    *target = (struct target){.file = -1, .path = path};
    if (!is_written_in_place(path)) {
        return open_replacement(target, arena);
    }
    target->file = open(path, WRITE_FLAGS | O_APPEND);
    if (target->file < 0) {
        return errno;
    }
    target->holds_sigpipe = hold_sigpipe();
    return 0;
}

int bc__target_close(struct target *target, int error)
{
    if (target->holds_sigpipe) {
        release_sigpipe(error == EPIPE);
    }
    if (target->temporary && !error) {
        error = flush_to_disk(target->file);
    }
    if (close(target->file) != 0 && !error) {
        error = errno;
    }
    if (target->temporary && !error) {
        error = replace(target->temporary, target->path);
    }
    if (target->temporary && error) {
        (void)remove(target->temporary);
    }
    return error;
}

int bc__target_check(struct arena *arena, const char *path)
{
    if (is_written_in_place(path)) {
        return names_a_stream(path) || access(path, W_OK) == 0 ? 0 : errno;
    }
    struct target target;
    const int error = bc__target_open(&target, arena, path);
    if (!error) {
        (void)bc__target_close(&target, ECANCELED);
    }
    return error;
}
