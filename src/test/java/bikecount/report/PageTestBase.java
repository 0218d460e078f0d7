package bikecount.report;

import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Job;
import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Chromium, the pages of three made-up cities, and what must hold of any page after any test. */
@Tag("browser")
abstract class PageTestBase {

  static Browser browser;
  static Path example;
  static Path awkward;
  static Path troubled;

  static volatile IntUnaryOperator statusOfTile;
  private static final AtomicInteger TILES_ASKED = new AtomicInteger();

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    browser =
        new Browser(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "chromium"));
    if (example == null) {
      makePages(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "pages"));
    }
  }

  /** They serve every class of tests, as does the server of tiles that they name. */
  private static void makePages(Path shared) throws IOException {
    List<String> places = Files.readAllLines(Path.of("docs/example/made-up-locations.csv"));
    Job.load(
            "docs/example/made-up-counts.csv.gz",
            shared.resolve("hours"),
            "--format",
            "parquet",
            "--grain",
            "hour")
        .exited(0);
    HttpServer tiles =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    tiles.createContext(
        "/wmts",
        exchange -> {
          try (exchange) {
            int status = statusOfTile.applyAsInt(TILES_ASKED.incrementAndGet());
            exchange.sendResponseHeaders(status, 0);
            if (status == 200) {
              ImageIO.write(
                  new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB),
                  "png",
                  exchange.getResponseBody());
            }
          }
        });
    tiles.start();
    System.setProperty("bikecount.tiles", "http://127.0.0.1:" + tiles.getAddress().getPort());
    Job.load("docs/example/made-up-counts.csv.gz", shared.resolve("table"), "--format", "parquet")
        .exited(0);
    awkward = AwkwardCity.page(Files.createDirectory(shared.resolve("awkward")));
    troubled = TroubledCity.page(Files.createDirectory(shared.resolve("troubled")));
    example =
        report(
            shared,
            "--hours",
            shared.resolve("hours"),
            "--notes",
            "docs/example/made-up-notes.csv",
            "--locations",
            Files.write(shared.resolve("places.csv"), places.subList(0, places.size() - 2)));
    System.clearProperty("bikecount.tiles");
  }

  @AfterAll
  static void stopBrowser() {
    browser.close();
  }

  @AfterEach
  void raisesNoErrorAndAsksForNothing() {
    assertThat(browser.errors()).isEmpty();
    assertThat(browser.requests())
        .hasSizeLessThan(2)
        .allMatch(request -> request.endsWith("/page.html"));
    assertThat(browser.text("body"))
        .doesNotContain("NaN", "undefined", "null", "[object", "--", "_");
    assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth").asBoolean())
        .isTrue();
  }

  static Path report(Path folder, Object... options) {
    Job.run(
            "report",
            "--target",
            folder.resolve("table"),
            "--output",
            folder.resolve("page.html"),
            List.of(options))
        .exited(0);
    return folder.resolve("page.html");
  }

  /** Opens a page with all of its folded parts open. */
  static void open(Path page, String view, int width, String language) {
    browser.open(page, view, width, language);
    browser.evaluate("document.querySelectorAll('details').forEach((part) => (part.open = true))");
  }
}
