package bikecount.extract.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import bikecount.Fixtures;
import bikecount.Job;
import bikecount.Outcome;
import bikecount.extract.files.Download;
import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownloadTest {
  private static final byte[] EXPORT =
      Reading.bytes(
          Fixtures.HEADER, Fixtures.row("1", "2021-03-16", 5), Fixtures.row("2", "2021-03-16", -1));

  @TempDir private Path folder;
  private HttpServer server;
  private final AtomicInteger requests = new AtomicInteger();

  @BeforeEach
  void startServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
  }

  @AfterEach
  void stopServer() {
    server.stop(0);
  }

  @Test
  void followsARedirectAndKeepsCredentialsOutOfEverything() throws IOException {
    serve(
        "/start",
        exchange -> {
          exchange.getResponseHeaders().add("Location", "/export?token=secret");
          answer(exchange, 302, new byte[0]);
        });
    serve(
        "/export",
        exchange ->
            answer(
                exchange,
                "Basic YW5uOnNlY3JldA=="
                        .equals(exchange.getRequestHeaders().getFirst("Authorization"))
                    ? 200
                    : 401,
                EXPORT));
    Path table = folder.resolve("table");

    Outcome run = Job.load(url("/start?apikey=secret").replace("//", "//ann:secret@"), table);

    assertThat(run.changes()).isEqualTo("written +1 ~0 -0 =0, 1 rows");
    assertThat(
            List.of(
                Files.readString(table.resolve("_delta_log/00000000000000000000.json")),
                Files.readString(folder.resolve("table.rejects.csv"))))
        .allSatisfy(
            text -> assertThat(text).contains("127.0.0.1").doesNotContain("secret", "/start"));
    assertThat(run.toString()).doesNotContain("secret");
  }

  @Test
  void namesAShareLinkByItsHostAndFileAndNumbersTwoThatReadTheSame() {
    serve("/", exchange -> answer(exchange, 200, EXPORT));
    Path table = folder.resolve("table");

    Job.load(
            url("/s/secret/a.csv"),
            table,
            "--source",
            url("/s/secret2/a.csv"),
            "--source",
            url("/s/secret"))
        .exited(0);

    assertThat(Job.run("history", "--json", "--target", table).json().at("/versions/0/sources"))
        .extracting(JsonNode::asText)
        .containsExactly("127.0.0.1/a.csv", "127.0.0.1/a.csv (2)", "127.0.0.1");
    assertThat(folder.resolve("table.rejects.csv"))
        .content(UTF_8)
        .contains("127.0.0.1/a.csv (2);")
        .doesNotContain("secret");
  }

  @Test
  void hidesASecretInThePathThatTheServerQuotes() {
    serve(
        "/",
        exchange -> answer(exchange, 404, "{\"message\": \"No share my secret\"}".getBytes(UTF_8)));

    assertThat(
            Job.load(url("/s/my%20secret"), folder.resolve("table"), "--verbose").exited(3).err())
        .contains("Cannot load 127.0.0.1: ", "No share …")
        .doesNotContain("secret");
  }

  @Test
  void triesAgainAfterTooManyRequestsAndAServerError() throws IOException {
    serve(
        "/", exchange -> answer(exchange, List.of(429, 503, 200).get(requests.get() - 1), EXPORT));

    assertThat(fetch(url("/"))).hasBinaryContent(EXPORT);
  }

  @ParameterizedTest
  @CsvSource({"404,1", "500,4"})
  void refusesAnErrorStatus(int status, int attempts) {
    serve("/", exchange -> answer(exchange, status, EXPORT));

    assertThat(Job.load(url("/?key=secret"), folder.resolve("table"), "--verbose").exited(3).err())
        .contains("HTTP " + status)
        .doesNotContain("secret");
    assertThat(requests).hasValue(attempts);
  }

  @Test
  void givesThePortalsReasonAndWaitsForNoFarReset() {
    String quota =
        """
        {"error": "Too many requests\\u001b[2J for secret", "reset_time": "2099-01-26T00:00:00Z"}\
        """;
    serve("/", exchange -> answer(exchange, 429, quota.getBytes(UTF_8)));

    assertThatThrownBy(() -> fetch(url("/?apikey=secret")))
        .hasMessage(
            "the server answered HTTP 429, \"Too many requests\\u001b[2J for …\".\n"
                + "Try again after 2099-01-26 01:00, Nantes time.");
    assertThat(requests).hasValue(1);
  }

  @Test
  void saysThatAPortalsDatasetMayHaveBeenRenamed() {
    serve(
        "/",
        exchange -> answer(exchange, 404, "{\"message\": \"No such dataset\"}".getBytes(UTF_8)));
    System.setProperty("bikecount.portal", url("/"));
    try {
      assertThat(Job.load("portal:counts", folder.resolve("table")).refusal(3))
          .contains("No such dataset", "may have been renamed");
    } finally {
      System.clearProperty("bikecount.portal");
    }
  }

  @Test
  void refusesAnErrorPageThatClaimsSuccess() {
    serve(
        "/",
        exchange -> answer(exchange, 200, Reading.bytes("<html><body>Maintenance</body></html>")));

    assertThat(Job.load(url("/"), folder.resolve("table")).refusal(3)).contains("an HTML page");
  }

  /** Each waits seven seconds between its tries, so they run side by side. */
  @Test
  void refusesADownloadCutShortWithALengthOrInChunks() {
    serve(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, Long.parseLong(exchange.getRequestURI().getQuery()));
          exchange.getResponseBody().write(EXPORT);
          exchange.getResponseBody().flush();
          throw new IOException("The server drops the connection.");
        });

    CompletableFuture<Throwable> chunked =
        CompletableFuture.supplyAsync(() -> catchThrowable(() -> fetch(url("/?0"))));

    assertThatThrownBy(() -> fetch(url("/?5000"))).hasMessageContaining("failed 4 times");
    assertThat(chunked.join()).hasMessageContaining("failed 4 times");
  }

  @Test
  void givesUpOnASilentServerAndTriesAgain() throws IOException {
    serve(
        "/",
        exchange -> {
          if (requests.get() > 1) {
            answer(exchange, 200, EXPORT);
          }
        });
    System.setProperty("bikecount.timeout", "1");
    try {
      assertThat(fetch(url("/"))).hasBinaryContent(EXPORT);
    } finally {
      System.clearProperty("bikecount.timeout");
    }
  }

  @Test
  void undoesTheServersGzipOfAFileThatIsPackedAlready() throws IOException {
    byte[] packed = Reading.gzip(EXPORT);
    serve(
        "/",
        exchange -> {
          exchange.getResponseHeaders().add("Content-Encoding", "gzip");
          answer(exchange, 200, Reading.gzip(packed));
        });

    assertThat(fetch(url("/"))).hasBinaryContent(packed);
  }

  @Test
  void triesAgainAfterACutGzipAnswerThatHasNoLengthAndNoChunks() throws IOException {
    byte[] packed = Reading.gzip(EXPORT);
    try (ServerSocket old = new ServerSocket(0, 2, InetAddress.getLoopbackAddress())) {
      CompletableFuture<Void> served =
          CompletableFuture.runAsync(
              () ->
                  List.of(packed.length - 9, packed.length)
                      .forEach(length -> answerOnce(old, "", Arrays.copyOf(packed, length))),
              task -> new Thread(task).start());

      assertThat(fetch("http://127.0.0.1:" + old.getLocalPort() + "/")).hasBinaryContent(packed);
      served.join();
    }
  }

  @Test
  void triesAgainAfterAnAnswerThatIsCutBetweenTwoMembersOfTheServersGzip() throws IOException {
    byte[] member = Reading.gzip(EXPORT);
    byte[] both = ArrayUtils.addAll(member, member);
    String headers = "Content-Encoding: gzip\r\nContent-Length: " + both.length + "\r\n";
    try (ServerSocket old = new ServerSocket(0, 2, InetAddress.getLoopbackAddress())) {
      CompletableFuture<Void> served =
          CompletableFuture.runAsync(
              () -> List.of(member, both).forEach(body -> answerOnce(old, headers, body)),
              task -> new Thread(task).start());

      assertThat(fetch("http://127.0.0.1:" + old.getLocalPort() + "/"))
          .hasBinaryContent(ArrayUtils.addAll(EXPORT, EXPORT));
      served.join();
    }
  }

  @Test
  void takesAHostNameWithAnUnderscore() throws IOException {
    serve(
        "/",
        exchange ->
            answer(
                exchange,
                200,
                Reading.bytes(
                    exchange.getRequestHeaders().getFirst("Host"),
                    exchange.getRequestHeaders().getFirst("Authorization"))));
    // The test's server stands in as the proxy, so that the name is never looked up.
    ProxySelector usual = ProxySelector.getDefault();
    ProxySelector.setDefault(ProxySelector.of(server.getAddress()));
    try {
      assertThat(fetch("http://ann:secret@open_data:8080/export"))
          .hasContent("open_data:8080\nBasic YW5uOnNlY3JldA==");
    } finally {
      ProxySelector.setDefault(usual);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "portal:counts,''",
    "portal:history,-historique-jour",
    "portal:loops,-boucles-comptage"
  })
  void fetchesThePortalsFilesByTheirShortNames(String name, String suffix) {
    String address =
        "/api/explore/v2.1/catalog/datasets/244400404_comptages-velo-nantes-metropole"
            + suffix
            + "/exports/csv?use_labels=true&delimiter=%3B";
    serve(
        "/",
        exchange ->
            answer(
                exchange, exchange.getRequestURI().toString().equals(address) ? 200 : 404, EXPORT));
    System.setProperty("bikecount.portal", url("/"));
    try {
      assertThat(
              Source.open(Fixtures.platform(), List.of(name), Reading.DETECTED, step -> {}).names())
          .containsExactly(name);
    } finally {
      System.clearProperty("bikecount.portal");
    }
  }

  @Test
  void refusesARedirectLoop() {
    serve(
        "/",
        exchange -> {
          exchange.getResponseHeaders().add("Location", "/");
          answer(exchange, 301, new byte[0]);
        });

    assertThatThrownBy(() -> fetch(url("/"))).hasMessageContaining("in a loop");
  }

  @Test
  void showsNothingOfAMalformedUrl() {
    assertThat(
            Job.load(url("/").replace("//", "//ann:sec^ret@"), folder.resolve("table")).refusal(3))
        .contains("not well formed")
        .doesNotContain("sec");
  }

  private Path fetch(String url) throws IOException {
    Path file = Files.createTempDirectory(folder, "fetch").resolve("download");
    Download.fetch(url, file, step -> {});
    return file;
  }

  private String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  private void serve(String path, HttpHandler handler) {
    server.createContext(
        path,
        exchange -> {
          requests.incrementAndGet();
          handler.handle(exchange);
        });
  }

  /** Answers as HTTP 1.0 does, where only the end of the connection ends the body. */
  private static void answerOnce(ServerSocket server, String headers, byte[] body) {
    try (Socket client = server.accept()) {
      new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
          .lines()
          .takeWhile(line -> !line.isEmpty())
          .forEach(line -> {});
      client.getOutputStream().write(("HTTP/1.0 200 OK\r\n" + headers + "\r\n").getBytes(UTF_8));
      client.getOutputStream().write(body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
    try (exchange) {
      exchange.getResponseHeaders().add("Retry-After", "0");
      exchange.sendResponseHeaders(status, 0);
      exchange.getResponseBody().write(body);
    }
  }
}
