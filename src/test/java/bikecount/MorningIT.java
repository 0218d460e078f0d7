package bikecount;

import static bikecount.Fixtures.row;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.io.Json;
import bikecount.model.Export;
import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged jar's morning against a stand-in for the portal. */
class MorningIT {
  private static final String ALERT = "Alert: A fault began";

  private final LocalDate today = LocalDate.now(Export.NANTES);
  private final List<String> asked = new CopyOnWriteArrayList<>();
  private final Set<String> unavailable = ConcurrentHashMap.newKeySet();
  @TempDir private Path folder;
  private HttpServer portal;
  private volatile List<String> counts;

  /** A loop's total so many days ago, or null for no row. */
  private interface Total {
    Integer of(int loop, int age);
  }

  @BeforeEach
  void startPortal() throws IOException {
    portal = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    portal.createContext("/", this::answer);
    portal.start();
  }

  @AfterEach
  void stopPortal() {
    portal.stop(0);
  }

  @Test
  void alertsOnceForANewFaultAndKeepsAWithdrawnLoop() throws IOException {
    publish(3, (loop, age) -> 500 + loop);
    assertThat(morning().exited(0).out()).contains("No loop needs repair");
    assertThat(page()).content(UTF_8).contains("\"all working\"", "\"latitude\":47.2");
    assertThat(asked).containsExactly("history", "counts", "loops");

    Total dead = (loop, age) -> loop == 2 && age < 8 ? 0 : 500 + loop;
    publish(1, dead);
    assertThat(morning().exited(6).out()).contains("Pont (0002) has given no count", ALERT);

    asked.clear();
    publish(0, (loop, age) -> loop == 5 ? null : dead.of(loop, age));
    assertThat(morning().exited(0).out())
        .contains(
            "Pont (0002) has given no count",
            "4 inserted, 0 updated, 0 deleted",
            "Removed 0 files from bikes.delta.mended")
        .doesNotContain("Alert");
    assertThat(asked).containsExactly("counts", "loops");
    assertThat(Fixtures.totals(folder.resolve("bikes.delta")))
        .filteredOn(row -> row.startsWith("0005"))
        .hasSize(33);
  }

  @Test
  void raisesTheAlertForAFlaggedFeedAndPrintsNothingElseWhenQuiet() throws IOException {
    publish(0, (loop, age) -> age < 6 ? -2 : 500 + loop);

    Outcome flagged = morning("--quiet").exited(6);

    assertThat(flagged.out()).startsWith("Alert: The newest count is of").hasLineCount(1);
    assertThat(flagged.err()).containsOnlyOnce("The source is fresh, but");
  }

  @Test
  void endsWithTheAlertWhenThePortalIsStaleAndLoadsNoHoursFromIt() throws IOException {
    publish(6, (loop, age) -> loop == 2 && age < 14 ? 0 : 500 + loop);
    Path old = Files.write(folder.resolve("old.csv"), Job.words(Fixtures.HOURLY_HEADER, counts));
    Job.load(old, folder.resolve("bikes.delta")).exited(0);

    Outcome stale = morning("--json").exited(6);

    assertThat(steps(stale))
        .containsExactly("history 0", "load 3", "fill 0", "check 6", "report 0", "vacuum 0");
    assertThat(stale.err())
        .contains("load failed. Cannot load portal:counts: its newest date", ALERT);
    assertThat(folder.resolve("bikes.delta.hours")).doesNotExist();
  }

  @Test
  void loadsTodaysCountsAndWritesThePageWithoutTheHistoryOrThePlaces() throws IOException {
    publish(1, (loop, age) -> 500 + loop);
    unavailable.addAll(List.of("history", "loops"));

    Outcome run = morning("--json").exited(3);

    assertThat(steps(run))
        .containsExactly(
            "history 3", "load 0", "fill 0", "check 0", "hours 0", "report 0", "vacuum 0");
    JsonNode steps = Json.read(run.out(), JsonNode.class).get("steps");
    assertThat(steps.at("/0/result").isNull()).isTrue();
    assertThat(steps.at("/1/result/inserted").asInt()).isEqualTo(5 * 33);
    assertThat(steps.at("/4/result/grain").asText()).isEqualTo("hour");
    assertThat(run.err()).contains("Going on without places.");
  }

  @Test
  void finishesTheWorkAndStillAlertsAfterAKillInEachStep() throws IOException {
    publish(1, (loop, age) -> loop == 2 && age < 10 ? 0 : 500 + loop);
    for (String ended : List.of("history", "load", "check", "hours")) {
      try (Child killed = new Child(command())) {
        killed.awaitThat(ended + " to end", () -> killed.output().lines().anyMatch(ended::equals));
      }
    }

    assertThat(morning().exited(6).out()).contains(ALERT);
    assertThat(Fixtures.table(folder.resolve("bikes.delta")).count()).isEqualTo(5 * 33 + 1);
    assertThat(Fixtures.table(folder.resolve("bikes.delta.hours")).count()).isEqualTo(5 * 33 * 24);
    assertThat(Fixtures.table(folder.resolve("bikes.delta.mended")).count())
        .as("without the nine zeros")
        .isEqualTo(5 * 33 + 1 - 9);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    String dataset = "counts";
    List<String> lines = Job.words(Fixtures.HOURLY_HEADER, counts);
    if (path.contains("boucles")) {
      dataset = "loops";
      lines = List.of("Numéro;Géolocalisation", "1;47.2,-1.5");
    } else if (path.contains("historique")) {
      dataset = "history";
      lines = List.of(Fixtures.HEADER, row("1", "2019-12-31", 500));
    }
    asked.add(dataset);
    exchange.sendResponseHeaders(unavailable.contains(dataset) ? 404 : 200, 0);
    exchange.getResponseBody().write((String.join("\n", lines) + "\n").getBytes(UTF_8));
    exchange.close();
  }

  /** The portal has five loops, from 33 days ago up to so many. */
  private void publish(int newest, Total totals) {
    List<String> rows = new ArrayList<>();
    for (int age = newest; age <= 33; age++) {
      for (int loop = 1; loop <= 5; loop++) {
        Integer total = totals.of(loop, age);
        if (total != null) {
          rows.add(Fixtures.hours(row("" + loop, today.minusDays(age).toString(), total), total));
        }
      }
    }
    counts = rows;
  }

  /** Whatever else happens, it writes a new page. */
  private Outcome morning(String... options) throws IOException {
    Files.deleteIfExists(page());
    Outcome outcome = Child.run(command(options));
    assertThat(page()).as(outcome.toString()).isNotEmptyFile();
    return outcome;
  }

  private ProcessBuilder command(String... options) {
    String address = "-Dbikecount.portal=http://127.0.0.1:" + portal.getAddress().getPort();
    ProcessBuilder command =
        Child.command(
                Child.JAVA,
                address,
                "-jar",
                Child.JAR,
                "morning",
                "--target",
                "bikes.delta",
                List.of(options))
            .directory(folder.toFile());
    command.environment().keySet().removeIf(name -> name.matches("(?i).*_proxy"));
    return command;
  }

  private Path page() {
    return folder.resolve("bikes.delta.report.html");
  }

  private static List<String> steps(Outcome run) {
    List<String> steps = new ArrayList<>();
    Json.read(run.out(), JsonNode.class)
        .get("steps")
        .forEach(step -> steps.add(step.get("step").asText() + " " + step.get("exit")));
    return steps;
  }
}
