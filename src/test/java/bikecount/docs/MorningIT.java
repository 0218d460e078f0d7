package bikecount.docs;

import static bikecount.Fixtures.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Child;
import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.model.Export;
import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs docs/morning.sh on three mornings, against a stand-in for the portal. */
class MorningIT {
  private final LocalDate today = LocalDate.now(Export.NANTES);

  @TempDir private Path folder;
  private HttpServer portal;
  private volatile List<String> counts;
  private String vacuumDay = "none";

  @BeforeEach
  void startPortal() throws IOException {
    portal = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    portal.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          List<String> lines =
              path.contains("boucles")
                  ? List.of("Numéro;Géolocalisation", "1;47.2,-1.5")
                  : path.contains("historique")
                      ? List.of(Fixtures.HEADER, row("1", "2019-12-31", 500))
                      : Job.words(Fixtures.HOURLY_HEADER, counts);
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write((String.join("\n", lines) + "\n").getBytes(UTF_8));
          exchange.close();
        });
    portal.start();
  }

  @AfterEach
  void stopPortal() {
    portal.stop(0);
  }

  @Test
  void alertsOnceForANewFaultAndKeepsAWithdrawnLoop() throws IOException {
    assertThat(morning(3, (loop, age) -> 500).exited(0).out()).contains("No loop needs repair");
    assertThat(folder.resolve("bikes.delta.report.html"))
        .content(UTF_8)
        .contains("\"all working\"");

    BiFunction<Integer, Integer, Integer> dead = (loop, age) -> loop == 2 && age < 8 ? 0 : 500;
    assertThat(morning(1, dead).exited(6).out())
        .contains("Pont (0002) has given no count", "Alert: A fault began");

    vacuumDay = Child.run(Child.command("date", "+%u")).out().strip();
    assertThat(morning(0, (loop, age) -> loop == 5 ? null : dead.apply(loop, age)).exited(0).out())
        .contains(
            "Pont (0002) has given no count",
            "4 inserted, 0 updated, 0 deleted",
            "Removed 0 files from bikes.delta.mended")
        .doesNotContain("Alert");
    assertThat(Fixtures.totals(folder.resolve("bikes.delta")))
        .filteredOn(row -> row.startsWith("0005"))
        .hasSize(33);
  }

  @Test
  void raisesTheAlertForAFlaggedFeedAndStillWritesThePage() throws IOException {
    Outcome flagged = morning(0, (loop, age) -> age < 6 ? -2 : 500).exited(6);

    assertThat(flagged.out()).contains("Alert: The newest count is of");
    assertThat(flagged.err()).contains("The source is fresh, but");
  }

  /** The portal has five loops from 33 days ago on, and the page of the day before is gone. */
  private Outcome morning(int newest, BiFunction<Integer, Integer, Integer> total)
      throws IOException {
    Path page = folder.resolve("bikes.delta.report.html");

    counts =
        IntStream.rangeClosed(newest, 33)
            .boxed()
            .flatMap(
                age ->
                    IntStream.rangeClosed(1, 5)
                        .filter(loop -> total.apply(loop, age) != null)
                        .mapToObj(
                            loop ->
                                Fixtures.hours(
                                    row("" + loop, date(age), total.apply(loop, age)),
                                    total.apply(loop, age))))
            .toList();
    Files.deleteIfExists(page);
    ProcessBuilder script =
        Child.command("sh", Path.of("docs/morning.sh").toAbsolutePath()).directory(folder.toFile());
    script.environment().keySet().removeIf(name -> name.matches("(?i).*_proxy"));
    script
        .environment()
        .putAll(
            Map.of(
                "JAR",
                Child.JAR.toString(),
                "TABLE",
                "bikes.delta",
                "VACUUM_DAY",
                vacuumDay,
                "PATH",
                Path.of(Child.JAVA).getParent() + File.pathSeparator + System.getenv("PATH"),
                "JAVA_TOOL_OPTIONS",
                "-Dbikecount.portal=http://127.0.0.1:" + portal.getAddress().getPort()));

    Outcome outcome = Child.run(script);

    assertThat(page).as(outcome.toString()).isNotEmptyFile();
    return outcome;
  }

  private String date(int age) {
    return today.minusDays(age).toString();
  }
}
