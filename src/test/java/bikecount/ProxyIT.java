package bikecount;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar behind a proxy on loopback, which wants a password and serves all by itself. */
class ProxyIT {
  private static final String LOGIN =
      "Basic " + Base64.getEncoder().encodeToString("ann:s@crét".getBytes(UTF_8));

  @TempDir private Path folder;
  private final List<String> admitted = new CopyOnWriteArrayList<>();
  private volatile String charset = "";
  private final List<String> earlierSource = new ArrayList<>();
  private ServerSocket proxy;
  private String address;

  @BeforeEach
  void startProxy() throws IOException {
    proxy = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    address = "127.0.0.1:" + proxy.getLocalPort();
    new Thread(this::serve).start();
  }

  @AfterEach
  void stopProxy() throws IOException {
    proxy.close();
  }

  @Test
  void downloadsThroughTheEnvironmentsProxyWithItsPassword() throws IOException {
    // A header alone shows that the answer came, and is refused before Spark starts.
    assertThat(load("http", "ann:s%40cr%C3%A9t@" + address))
        .contains("it has a header and no data row");
    assertThat(admitted).containsExactly("GET http://" + address + "/export HTTP/1.1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", charset=\"UTF-8\""})
  void givesThePasswordForATunnelAfterAnEarlierDownloadWithoutAProxy(String asked)
      throws IOException {
    charset = asked;
    earlierSource.addAll(List.of("--source", "http://" + address + "/direct"));

    assertThat(load("https", "ann:s%40cr%C3%A9t@" + address))
        .contains("403")
        .doesNotContain("s@cr", "%40");
    assertThat(admitted).containsOnly("CONNECT " + address + " HTTP/1.1");
  }

  @ParameterizedTest
  @CsvSource({
    "http,'',asks for",
    "https,'',asks for",
    "http,ann:secret@,refused",
    "https,ann:secret@,refused"
  })
  void namesAProxyThatAnswers407(String scheme, String login, String what) throws IOException {
    assertThat(load(scheme, login + address))
        .contains("the proxy " + address + " " + what)
        .doesNotContain("secret");
  }

  @Test
  void prefersJavasProperties() throws IOException {
    assertThat(
            load(
                "http",
                "ann:wrong@" + address,
                "-Dhttp.proxyHost=127.0.0.1",
                "-Dhttp.proxyPort=" + proxy.getLocalPort(),
                "-Dhttp.nonProxyHosts=",
                "-Dhttp.proxyUser=ann",
                "@" + Files.writeString(folder.resolve("options"), "-Dhttp.proxyPassword=s@crét")))
        .contains("it has a header and no data row");
  }

  private String load(String scheme, String variable, String... options) throws IOException {
    ProcessBuilder job =
        Child.command(
            Child.JAVA,
            List.of(options),
            "-jar",
            Child.JAR,
            "--verbose",
            earlierSource,
            "--source",
            scheme + "://" + address + "/export",
            "--target",
            folder.resolve("table"));
    job.environment().keySet().removeIf(name -> name.matches("(?i).*_proxy"));
    job.environment().put("LC_ALL", "C.UTF-8");
    job.environment().put(scheme + "_proxy", "http://" + variable);
    return Child.run(job).exited(3).err();
  }

  private void serve() {
    while (!proxy.isClosed()) {
      try (Socket client = proxy.accept()) {
        List<String> request =
            new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .toList();
        client.getOutputStream().write(answer(request).getBytes(UTF_8));
      } catch (IOException closed) {
        return;
      }
    }
  }

  private String answer(List<String> request) {
    if (request.get(0).startsWith("GET /direct")) {
      return "HTTP/1.0 200 OK\r\n\r\n" + Fixtures.HEADER + "\n";
    }
    if (request.stream().noneMatch(("Proxy-Authorization: " + LOGIN)::equalsIgnoreCase)) {
      return "HTTP/1.0 407 Who\r\nProxy-Authenticate: Basic realm=\"office\""
          + charset
          + "\r\n\r\n";
    }
    admitted.add(request.get(0));
    return request.get(0).startsWith("CONNECT")
        ? "HTTP/1.0 403 No\r\n\r\n"
        : "HTTP/1.0 200 OK\r\n\r\n" + Fixtures.HEADER + "\n";
  }
}
