#include "reader.h"

#include "input/table.h"
#include "support/require.h"

size_t count_table_points(const char *path) {
    FILE *file = fopen(path, "rb");
    REQUIRE(file != NULL);
    table result;
    failure why;
    REQUIRE(table_read((byte_source){.head = "", .rest = file}, NULL, NULL, &result, &why));
    const size_t count = result.curves[0].count;
    table_free(&result);
    fclose(file);
    return count;
}
