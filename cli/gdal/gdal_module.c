/* The table that geoleash_gdal.so exports. */
#include "base/gdal_module.h"

#include "gdal/reader.h"
#include "gdal/sampler.h"
#include "gdal/seam.h"
#include "gdal/writer.h"

MODULE_EXPORT const gdal_module geoleash_module = {
    LEASH_VERSION, reader_open,  reader_next,  reader_write_sheet, reader_rewind,  reader_close,
    writer_open,   writer_write, writer_close, seam_cut,           &SAMPLER_CALLS,
};
