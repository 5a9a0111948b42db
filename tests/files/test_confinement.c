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

static void nothing_opens_another_file(void **state) {
    (void)state;
    assert_int_equal(mkfifo("other", 0600), 0);
    scratch_write("virtual.geojson", "<OGRVRTDataSource><OGRVRTLayer name=\"a\"><SrcDataSource>"
                                     "other</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
    assert_refused(geoleash("distance", "virtual.geojson"), "XML or HTML but not KML");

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
        scratch_test(nothing_opens_another_file),
        scratch_test(a_name_is_never_a_connection_string),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
