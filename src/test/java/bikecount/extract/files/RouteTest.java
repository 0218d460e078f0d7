package bikecount.extract.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only chooses routes. ProxyIT follows them. */
class RouteTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "https://data.example|https_proxy=http://127.0.0.1:3128/|127.0.0.1:3128",
        "https://data.example|HTTPS_PROXY=127.0.0.1|127.0.0.1:1080",
        "https://data.example|https_proxy=127.0.0.1:1 HTTPS_PROXY=127.0.0.1:2"
            + " all_proxy=127.0.0.1:3|127.0.0.1:1",
        "https://data.example|http_proxy=127.0.0.1:1|''",
        "http://data.example|HTTP_PROXY=127.0.0.1:1|''",
        "http://data.example|ALL_PROXY=socks5://127.0.0.1:1|127.0.0.1:1",
        "http://data.example|http_proxy=127.0.0.1:1 no_proxy=other,.EXAMPLE|''",
        "http://data.example|http_proxy=127.0.0.1:1 no_proxy=ample|127.0.0.1:1",
        "http://data.example|http_proxy=127.0.0.1:1 NO_PROXY=*|''",
        "http://127.0.3.4|http_proxy=127.0.0.1:1 no_proxy=127.0.0.0/16|''",
        "http://127.1.3.4|http_proxy=127.0.0.1:1 no_proxy=127.0.0.0/16|127.0.0.1:1",
        "https://data.example|https_proxy=127.0.0.1:1 https.proxyHost=localhost|localhost:443",
        "https://data.example|https_proxy=127.0.0.1:1 http.nonProxyHosts=*.example|''"
      })
  void takesTheProxyThatCurlWouldUnlessJavaNamesOne(URL server, String settings, String proxy)
      throws IOException {
    assertThat(route(server, settings).name()).isEqualTo(proxy);
  }

  @ParameterizedTest
  @CsvSource({
    "socks5://ann:secret@,socks5:// with a password",
    "socks5h://ann:secret@,socks5h:// with a password",
    "socks4://,socks4://",
    "https://,https://"
  })
  void refusesARareKindOfProxyByName(String start, String kind) {
    assertThatThrownBy(
            () -> route(new URL("http://data.example"), "http_proxy=" + start + "127.0.0.1"))
        .hasMessageContaining("of the kind " + kind + ",")
        .hasMessageNotContaining("secret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ann:sec%zzret@127.0.0.1",
        "https://ann:secret@127.0.0.1",
        "ann:secret@127.0.0.1:99999"
      })
  void showsNothingOfAProxyThatItCannotUse(String proxy) {
    assertThatThrownBy(() -> route(new URL("http://data.example"), "http_proxy=" + proxy))
        .hasMessageContaining("cannot use")
        .hasMessageNotContaining("sec");
  }

  /** A setting with a point in its name is a property of Java's. */
  private static Route route(URL server, String settings) throws IOException {
    Map<String, String> environment = new HashMap<>();
    Properties java = new Properties();
    for (String setting : settings.split(" ", -1)) {
      String[] parts = setting.split("=", 2);
      if (parts[0].contains(".")) {
        java.setProperty(parts[0], parts[1]);
      } else {
        environment.put(parts[0], parts[1]);
      }
    }
    return Route.to(server, environment, java);
  }
}
