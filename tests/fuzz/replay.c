/* Stands in for libFuzzer: gives a target each file of a folder, and each start of that file. */
#include "fuzz/harness.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_BYTES = 1 << 12, PATH_BYTES = 1 << 12 };

static void replay(const char *folder, const char *name)
{
    char path[PATH_BYTES];
    uint8_t bytes[MAX_FILE_BYTES];
    REQUIRE(snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_BYTES);
    FILE *file = fopen(path, "rb");
    REQUIRE(file != NULL);
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    REQUIRE(feof(file) != 0);
    REQUIRE(fclose(file) == 0);
    (void)fprintf(stderr, "%s\n", name);
    for (size_t length = 1; length <= size; length++) {
        /* A block of the exact size lets a sanitizer see a read past its end. */
        uint8_t *start = malloc(length);
        REQUIRE(start != NULL);
        LLVMFuzzerTestOneInput(memcpy(start, bytes, length), length);
        free(start);
    }
}

int main(int argc, char **argv)
{
    REQUIRE(argc == 2);
    DIR *folder = opendir(argv[1]);
    REQUIRE(folder != NULL);
    size_t files = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (entry->d_name[0] != '.') {
            replay(argv[1], entry->d_name);
            files++;
        }
    }
    REQUIRE(closedir(folder) == 0);
    REQUIRE(files > 0);
    return 0;
}
