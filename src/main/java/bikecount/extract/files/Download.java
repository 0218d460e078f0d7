package bikecount.extract.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import bikecount.io.Storage;
import bikecount.io.Text;
import bikecount.model.Refusal;
import bikecount.model.Unreadable;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** Fetches a URL into a local file: all of it, or not at all. */
public final class Download {
  private static final int ATTEMPTS = 4;
  private static final int MAX_REDIRECTS = 10;
  private static final Duration MAX_PAUSE = Duration.ofSeconds(30);

  private static final Pattern HOST = Pattern.compile("[-\\w.]+|\\[.*]");

  private final URI origin;
  private final Path file;
  private final Consumer<String> progress;
  private Duration pause = Duration.ofSeconds(1);
  private int attempt;
  private Route route = new Route(null, "", null);

  private Download(URI origin, Path file, Consumer<String> progress) {
    this.origin = origin;
    this.file = file;
    this.progress = progress;
  }

  public static boolean isUrl(String source) {
    return source.matches("(?is)https?://.*");
  }

  public static void fetch(String url, Path file, Consumer<String> progress) throws Unreadable {
    URI origin = parse(url);
    if (origin == null) {
      // Nothing tells which part of such a URL is a password, so none of it is shown.
      throw Refusal.ofSource(
          "the URL", "it is not well formed.\nPercent-encode any special character in it.");
    }
    new Download(origin, file, progress).withRetries();
  }

  private void withRetries() throws Unreadable {
    for (attempt = 1; ; attempt++) {
      try {
        follow();
        return;
      } catch (Unreadable e) {
        throw e;
      } catch (IOException e) {
        Storage.throwIfFull(e);
        String cause =
            e instanceof UnknownHostException
                ? "unknown host " + e.getMessage()
                : Text.withoutSecrets(String.valueOf(e.getMessage()));
        // So Java tells of a proxy that refuses a tunnel to an https address.
        if (cause.matches("Unable to tunnel.* 407.*")) {
          throw route.refusal();
        }
        if (attempt == ATTEMPTS) {
          throw new Unreadable(
              "the download%s failed %s times (%s).\nCheck the address and the network, or try again later."
                  .formatted(route, ATTEMPTS, cause));
        }
        progress.accept("Waiting to try the download again");
        LockSupport.parkNanos(pause.toNanos());
        pause = ObjectUtils.min(pause.multipliedBy(2), MAX_PAUSE);
      }
    }
  }

  private void follow() throws IOException {
    URI address = origin;
    for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
      HttpURLConnection connection = connect(address);
      try {
        int status = connection.getResponseCode();
        String location = connection.getHeaderField("Location");
        if (status == 200) {
          Body.save(connection, file, progress);
          return;
        } else if (status / 100 == 3 && location != null) {
          address = redirect(address, location);
        } else {
          throw status == 407 ? route.refusal() : failure(Denial.of(connection, origin.toURL()));
        }
      } finally {
        connection.disconnect();
      }
    }
    throw new Unreadable("the server redirects in a loop.\nCheck the address.");
  }

  /**
   * Any failure but an unreadable one is tried again. A quota that lasts a day is not waited for.
   */
  private IOException failure(Denial denial) {
    Duration asked =
        denial.until().map(time -> Duration.between(Instant.now(), time)).orElse(pause);
    boolean far = denial.isOverQuota() && asked.compareTo(MAX_PAUSE) > 0;
    if (!denial.mayPass() || far || attempt == ATTEMPTS) {
      return denial.refusal(Portal.serves(origin));
    }
    pause = ObjectUtils.min(ObjectUtils.max(asked, Duration.ZERO), MAX_PAUSE);
    return new IOException(denial.describe());
  }

  private HttpURLConnection connect(URI address) throws IOException {
    // The user and password stay out of the request line, which a proxy logs.
    URL bare = URI.create(address.toASCIIString().replaceFirst("://[^/?#]*@", "://")).toURL();
    route = Route.to(bare, System.getenv(), System.getProperties());
    HttpURLConnection connection = route.open(bare);
    connection.setInstanceFollowRedirects(false);
    int timeoutMillis = 1000 * Integer.getInteger("bikecount.timeout", 60);
    connection.setConnectTimeout(timeoutMillis);
    connection.setReadTimeout(timeoutMillis);
    connection.setRequestProperty("Accept", "text/csv, */*");
    connection.setRequestProperty("Accept-Encoding", "gzip");
    connection.setRequestProperty("User-Agent", "bike-count");
    // Unlike a URI, a URL finds the parts of an address whose host has an underscore.
    URL first = origin.toURL();
    if (first.getUserInfo() != null
        && bare.getHost().equals(first.getHost())
        && bare.getPort() == first.getPort()) {
      String user = URLDecoder.decode(first.getUserInfo().replace("+", "%2B"), UTF_8);
      String credentials = Base64.getEncoder().encodeToString(user.getBytes(UTF_8));
      connection.setRequestProperty("Authorization", "Basic " + credentials);
    }
    return connection;
  }

  private static URI redirect(URI from, String location) throws Unreadable {
    URI to;
    try {
      to = parse(from.resolve(location.replace(" ", "%20")).toString());
    } catch (IllegalArgumentException malformed) {
      to = null;
    }
    if (to == null || (isHttps(from) && !isHttps(to))) {
      throw new Unreadable(
          "the server redirects to a malformed or less secure address.\nCheck the address.");
    }
    return to;
  }

  private static @Nullable URI parse(String url) {
    try {
      URI uri = new URI(url.replace(" ", "%20"));
      URL parts = uri.toURL();
      return isUrl(url) && HOST.matcher(parts.getHost()).matches() && parts.getPort() <= 0xFFFF
          ? uri
          : null;
    } catch (URISyntaxException | MalformedURLException | IllegalArgumentException malformed) {
      return null;
    }
  }

  private static boolean isHttps(URI address) {
    return "https".equalsIgnoreCase(address.getScheme());
  }
}
