package bikecount.extract.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import bikecount.model.Unreadable;
import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URL;
import java.net.URLDecoder;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The way to a server: straight, or through the proxy that Java's properties name, or else through
 * the one that the environment names.
 *
 * @param proxy null where Java decides
 * @param name the proxy's host and port, or empty if there is none
 * @param login the proxy's user, a colon and the password
 */
record Route(@Nullable Proxy proxy, String name, @Nullable String login) {
  private static final String REFUSED_IN_TUNNELS = "jdk.http.auth.tunneling.disabledSchemes";
  private static final int CURLS_PORT = 1080;
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?is)(?:(?<scheme>\\w+)://)?(?:(?<login>.*)@)?(?<host>[-\\w.]+|\\[[^]]+])(?::(?<port>\\d{1,5}))?/?");
  private static final Pattern NETWORK = Pattern.compile("((?:\\d{1,3}\\.){3}\\d{1,3})/(\\d\\d?)");

  static Route to(URL server, Map<String, String> environment, Properties java) throws Unreadable {
    String scheme = server.getProtocol();
    String host = java.getProperty(scheme + ".proxyHost", "");
    if (!host.isEmpty()) {
      String user = java.getProperty(scheme + ".proxyUser");
      return new Route(
          null,
          host + ":" + java.getProperty(scheme + ".proxyPort", "" + server.getDefaultPort()),
          user == null ? null : user + ":" + java.getProperty(scheme + ".proxyPassword", ""));
    }
    // curl reads no HTTP_PROXY in capitals, since a request's header can set that for a web script.
    String address =
        first(
            environment,
            scheme + "_proxy",
            scheme.equals("https") ? "HTTPS_PROXY" : "",
            "all_proxy",
            "ALL_PROXY");
    if (address.isEmpty()
        || java.containsKey("socksProxyHost")
        || isExemptInJava(server.getHost(), java.getProperty("http.nonProxyHosts", ""))
        || isExempt(server.getHost(), first(environment, "no_proxy", "NO_PROXY"))) {
      return new Route(null, "", null);
    }
    return through(address);
  }

  private static Route through(String address) throws Unreadable {
    Matcher parts = ADDRESS.matcher(address);
    if (!parts.matches()) {
      throw malformedProxy();
    }
    String scheme = requireNonNullElse(parts.group("scheme"), "http");
    String login = parts.group("login");
    boolean socks = scheme.matches("(?i)socks5h?");
    boolean usable = socks ? login == null : scheme.equalsIgnoreCase("http");
    if (!usable) {
      throw new Unreadable(
          "the environment names a proxy of the kind %s://%s, which the job cannot use.\nName an http:// proxy, or a socks5:// one without a password."
              .formatted(scheme, socks ? " with a password" : ""));
    }
    try {
      String host = parts.group("host");
      int port = parts.group("port") == null ? CURLS_PORT : Integer.parseInt(parts.group("port"));
      Proxy proxy =
          new Proxy(socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP, new InetSocketAddress(host, port));
      String decoded = login == null ? null : URLDecoder.decode(login.replace("+", "%2B"), UTF_8);
      return new Route(proxy, host + ":" + port, decoded);
    } catch (IllegalArgumentException mayQuoteThePassword) {
      throw malformedProxy();
    }
  }

  private static Unreadable malformedProxy() {
    return new Unreadable(
        "the environment names a proxy that the job cannot use.\n"
            + "Set https_proxy and http_proxy as in http://host:3128, and percent-encode any"
            + " special character in a password.");
  }

  HttpURLConnection open(URL server) throws IOException {
    // Unasked, Java gives a proxy no password for an https address. It reads this only at its first
    // request, which need not be the one that has a password.
    System.getProperties().putIfAbsent(REFUSED_IN_TUNNELS, "");
    HttpURLConnection connection =
        (HttpURLConnection)
            (proxy == null ? server.openConnection() : server.openConnection(proxy));
    if (login != null) {
      connection.setAuthenticator(new Login(login));
    }
    return connection;
  }

  /** For a proxy that answers 407. */
  Unreadable refusal() {
    return new Unreadable(
        "the proxy %s %s (HTTP 407).\nGive both before the host and an @ in https_proxy or http_proxy, or as -Dhttps.proxyUser and -Dhttps.proxyPassword."
            .formatted(
                name,
                login == null
                    ? "asks for a user and a password"
                    : "refused the user and the password"));
  }

  @Override
  public String toString() {
    return name.isEmpty() ? "" : " through the proxy " + name;
  }

  private static String first(Map<String, String> environment, String... names) {
    return Stream.of(names)
        .map(name -> environment.getOrDefault(name, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static boolean isExemptInJava(String host, String patterns) {
    return Stream.of(StringUtils.split(patterns, '|'))
        .anyMatch(
            pattern -> FilenameUtils.wildcardMatch(host, pattern.strip(), IOCase.INSENSITIVE));
  }

  /** An entry is a host, a domain that the host is in, or a network such as 10.0.0.0/8. */
  private static boolean isExempt(String server, String entries) {
    String host = StringUtils.strip(server, "[].").toLowerCase(Locale.ROOT);
    return entries.equals("*")
        || Stream.of(StringUtils.split(entries.toLowerCase(Locale.ROOT), ", "))
            .map(entry -> StringUtils.strip(entry, "[]."))
            .anyMatch(entry -> ("." + host).endsWith("." + entry) || isIn(host, entry));
  }

  private static boolean isIn(String host, String entry) {
    Matcher network = NETWORK.matcher(entry);
    boolean hostIsAnAddress = NETWORK.matcher(host + "/0").matches();
    if (!network.matches() || !hostIsAnAddress) {
      return false;
    }
    int freeBits = 32 - Integer.parseInt(network.group(2));
    return bits(host) >> freeBits == bits(network.group(1)) >> freeBits;
  }

  private static long bits(String address) {
    return Stream.of(address.split("\\.", -1))
        .mapToLong(Long::parseLong)
        .reduce(0, (high, low) -> high << 8 | low);
  }

  /**
   * Answers the proxy alone, and not twenty times as Java would. Java sends Latin-1 unless the
   * proxy asks for UTF-8, so the first answer has one character for each byte of UTF-8.
   */
  private static final class Login extends Authenticator {
    private final Iterator<String> spellings;

    Login(String login) {
      spellings =
          Stream.of(new String(login.getBytes(UTF_8), ISO_8859_1), login).distinct().iterator();
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      if (!spellings.hasNext() || getRequestorType() != RequestorType.PROXY) {
        return null;
      }
      String login = spellings.next();
      return new PasswordAuthentication(
          StringUtils.substringBefore(login, ":"),
          StringUtils.substringAfter(login, ":").toCharArray());
    }
  }
}
