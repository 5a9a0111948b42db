/* No input leads to the network or to another file. The network here is a socket of the test's own
 * on loopback, and the other file is a FIFO that nothing writes to, so opening it never returns. */
#include <arpa/inet.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "samples.h"

static int listen_on_loopback(const char **url) {
    const int listener = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    assert_int_equal(bind(listener, (struct sockaddr *)&address, size), 0);
    assert_int_equal(listen(listener, 16), 0);
    assert_int_equal(getsockname(listener, (struct sockaddr *)&address, &size), 0);
    *url = scratch_format("http://127.0.0.1:%d/a", ntohs(address.sin_port));
    return listener;
}

static void nothing_reaches_the_network(void **state) {
    (void)state;
    const char *url;
    const int listener = listen_on_loopback(&url);
    assert_refused(geoleash("distance", url), "only local files");
    assert_refused(geoleash("distance", scratch_format("/vsicurl/%s", url)), "only local files");

    scratch_write("banks.csv", UTM_BANKS);
    assert_refused(geoleash("distance", "banks.csv", "--crs", url), "unknown CRS");
    assert_refused(geoleash("match", "banks.csv", "-o", scratch_format("/vsicurl/%s.gpkg", url)),
                   "cannot write");

    scratch_write("link.geojson",
                  scratch_format("{\"type\":\"FeatureCollection\",\"crs\":{\"type\":\"link\","
                                 "\"properties\":{\"href\":\"%s\"}},\"features\":[%s]}",
                                 url, FEATURE("", UTM_RECTANGLE)));
    assert_refused(geoleash("distance", "link.geojson"), "its CRS is a link");

    scratch_write("link.kml", scratch_format("<kml><Document><NetworkLink><Link><href>%s</href>"
                                             "</Link></NetworkLink></Document></kml>",
                                             url));
    assert_refused(geoleash("distance", "link.kml"), "link.kml");

    /* The best way from NAD27 needs a grid, which PROJ would fetch if it were let. */
    scratch_write("red.csv", "lon,lat\n-99,40.01\n-98.99,40.01\n");
    scratch_write("blue.csv", "500000,4427000\n500800,4427000\n");
    printed_number(run_tool("env", "PROJ_NETWORK=ON",
                            scratch_format("PROJ_NETWORK_ENDPOINT=%s", url), GEOLEASH_PROGRAM,
                            "distance", "red.csv", "blue.csv", "--crs", "EPSG:26714"));

    struct pollfd waiting = {listener, POLLIN, 0};
    assert_int_equal(poll(&waiting, 1, 0), 0);
    close(listener);
}

#define GML_LAKE                                                                                   \
    "<gml:featureMember><a:lake><a:name>%s</a:name><a:g><gml:Polygon "                             \
    "srsName=\"%s\"><gml:exterior>"                                                                \
    "<gml:LinearRing><gml:posList>0 0 90 0 90 4 0 4 0 0</gml:posList></gml:LinearRing>"            \
    "</gml:exterior></gml:Polygon></a:g><a:more "                                                  \
    "xlink:href=\"%s#b\"/></a:lake></gml:featureMember>"

/* With a schema, a link and, if asked, a DTD and an entity that are all at `place`. */
static void write_gml(const char *place, const char *crs, bool with_dtd) {
    const char *dtd =
        scratch_format("<!DOCTYPE c SYSTEM \"%s\" [<!ENTITY e SYSTEM \"%s\">]>", place, place);
    scratch_write(
        "in.gml",
        scratch_format(
            "<?xml version=\"1.0\"?>%s<wfs:FeatureCollection "
            "xmlns:wfs=\"http://www.opengis.net/wfs\" xmlns:a=\"a\" "
            "xmlns:gml=\"http://www.opengis.net/gml\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
            "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:schemaLocation=\"a "
            "%s?SERVICE=WFS&amp;VERSION=1.1.0&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=a:"
            "lake\">" GML_LAKE "</wfs:FeatureCollection>",
            with_dtd ? dtd : "", place, with_dtd ? "&e;" : "a", crs, place));
    scratch_write("in.xsd",
                  scratch_format("<xs:schema xmlns:xs=\"http://www.w3.org/2001/XMLSchema\">"
                                 "<xs:include schemaLocation=\"%s\"/></xs:schema>",
                                 place));
}

static program_result with_eager_settings(const char *name) {
    return run_tool("env", "GML_SKIP_RESOLVE_ELEMS=NONE", "GML_PARSER=XERCES",
                    "GML_DOWNLOAD_WFS_SCHEMA=YES", GEOLEASH_PROGRAM, "distance", name);
}

static void no_schema_or_entity_is_fetched(void **state) {
    (void)state;
    const char *url;
    const int listener = listen_on_loopback(&url);
    assert_int_equal(mkfifo("other", 0600), 0);
    for (int i = 0; i < 4; i++) {
        write_gml(i % 2 == 0 ? url : "other", "EPSG:32633", i >= 2);
        assert_near(printed_number(with_eager_settings("in.gml")), 4, 0);
    }
    write_gml(url, url, false);
    assert_refused(with_eager_settings("in.gml"), "CRS");
    assert_string_equal(printed_text(run_tool("ls", "-A")), "in.gml\nin.xsd\nother\n");

    scratch_write("in.gpx",
                  scratch_format("<!DOCTYPE gpx SYSTEM \"%s\"><gpx version=\"1.1\"></gpx>", url));
    assert_refused(with_eager_settings("in.gpx"), "none of its layers");
    scratch_write("in.tab",
                  scratch_format("!Table\n!Version 100\nOpen Table \"/vsicurl/%s\" Hide\n", url));
    assert_refused(with_eager_settings("in.tab"), "only points to others");

    struct pollfd waiting = {listener, POLLIN, 0};
    assert_int_equal(poll(&waiting, 1, 0), 0);
    close(listener);
}

static void nothing_is_left_beside_the_input(void **state) {
    (void)state;
    write_collection("in.geojson", "EPSG:32633", FEATURE("", UTM_RECTANGLE));
    printed_text(run_shell(("ogr2ogr --config OGR_SQLITE_JOURNAL WAL in.gpkg in.geojson && ogr2ogr "
                            "in.shp in.geojson && rm in.shx")));
    const char *before = printed_text(run_shell("ls -A; cksum in.*"));
    assert_near(printed_number(geoleash("distance", "in.gpkg")), 30, 0);
    assert_refused(run_shell("SHAPE_RESTORE_SHX=YES \"$0\" distance in.shp"),
                   ".shx file is missing");
    assert_string_equal(printed_text(run_shell("ls -A; cksum in.*")), before);
}

static void nothing_opens_another_file(void **state) {
    (void)state;
    assert_int_equal(mkfifo("other", 0600), 0);
    scratch_write("virtual.geojson", "<OGRVRTDataSource><OGRVRTLayer name=\"a\"><SrcDataSource>"
                                     "other</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
    assert_refused(geoleash("distance", "virtual.geojson"), "VRT file");
}

/* A GDAL with a PROJ of its own inside, as in a wheel, keeps that out of our reach. */
static void no_crs_opens_another_file(void **state) {
    (void)state;
    if (getenv("GEOLEASH_PRIVATE_PROJ") != NULL) {
        skip();
    }
    assert_int_equal(mkfifo("other", 0600), 0);
    write_collection("init.geojson", "+init=./other:1", FEATURE("", UTM_RECTANGLE));
    assert_refused(geoleash("distance", "init.geojson"), "unknown");

    write_collection("grid.geojson", "+proj=utm +zone=33 +ellps=intl +nadgrids=./other",
                     FEATURE("", UTM_RECTANGLE));
    assert_refused(geoleash("distance", "grid.geojson", LONG_SIDES, "-o", "o.kml"), "o.kml");

    scratch_write("banks.csv", UTM_BANKS);
    assert_refused(geoleash("distance", "banks.csv", "--crs", "+init=./other:1"), "unknown CRS");
}

static void a_name_is_never_a_connection_string(void **state) {
    (void)state;
    write_collection("GeoJSON:other.geojson", "EPSG:32633", FEATURE("", UTM_RECTANGLE));
    assert_int_equal(mkfifo("other.geojson", 0600), 0);
    assert_near(printed_number(geoleash("distance", "GeoJSON:other.geojson", LONG_SIDES)), 30, 0);
}

int main(void) {
    /* A proxy would take a stray request elsewhere, and hide it from the listener. */
    setenv("no_proxy", "*", 1);
    const struct CMUnitTest tests[] = {
        scratch_test(nothing_reaches_the_network),
        scratch_test(no_schema_or_entity_is_fetched),
        scratch_test(nothing_is_left_beside_the_input),
        scratch_test(nothing_opens_another_file),
        scratch_test(no_crs_opens_another_file),
        scratch_test(a_name_is_never_a_connection_string),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
