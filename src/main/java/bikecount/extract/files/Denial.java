package bikecount.extract.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import bikecount.io.Gzip;
import bikecount.io.Json;
import bikecount.io.Text;
import bikecount.model.Export;
import bikecount.model.Unreadable;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URL;
import java.net.URLDecoder;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A server's answer that is no file.
 *
 * @param reason what the portal says in its JSON, as safe text, or empty
 * @param until when the server will serve again, if it says
 */
record Denial(int status, String reason, Optional<Instant> until) {
  private static final int MAX_BYTES = 10_000;
  private static final int MAX_REASON = 300;
  private static final int SHORTEST_SECRET = 5;

  static Denial of(HttpURLConnection answer, URL asked) throws IOException {
    JsonNode body = body(answer);
    String reason = body.path("message").asText(body.path("error").asText(""));
    for (String secret : secretsOf(asked)) {
      reason = reason.replace(secret, "…");
    }
    return new Denial(
        answer.getResponseCode(),
        Text.forTerminal(StringUtils.abbreviate(Text.withoutSecrets(reason.strip()), MAX_REASON)),
        resetTime(body).or(() -> retryAfter(answer)));
  }

  /** A server may quote any part of what it was sent. The portal's own address has no secret. */
  private static List<String> secretsOf(URL asked) {
    if (Portal.serves(URI.create(asked.toString()))) {
      return List.of();
    }
    String sent = String.join("/", requireNonNullElse(asked.getUserInfo(), ""), asked.getFile());
    return Stream.of(sent, URLDecoder.decode(sent, UTF_8))
        .flatMap(spelling -> Stream.of(StringUtils.split(spelling, "/?&:;=")))
        .filter(part -> part.length() >= SHORTEST_SECRET)
        .toList();
  }

  boolean isOverQuota() {
    return status == 429;
  }

  boolean mayPass() {
    return isOverQuota() || status >= 500;
  }

  String describe() {
    return "HTTP " + status + (reason.isEmpty() ? "" : ", \"" + reason + '"');
  }

  /** The refusal, for an address that a portal: name stands for or for any other. */
  Unreadable refusal(boolean ofPortal) {
    return new Unreadable("the server answered " + describe() + ".\n" + advice(ofPortal));
  }

  private String advice(boolean ofPortal) {
    if (status == HttpURLConnection.HTTP_NOT_FOUND && ofPortal) {
      return "The dataset may have been renamed. Find it on the portal, and give the address of its"
          + " CSV file.";
    }
    if (!mayPass()) {
      return "Check the address and its credentials.";
    }
    if (until.isEmpty()) {
      return "Try again later.";
    }
    return Text.format("Try again after %tF %<tR, Nantes time.", until.get().atZone(Export.NANTES));
  }

  private static JsonNode body(HttpURLConnection answer) {
    try (InputStream error =
        requireNonNullElse(answer.getErrorStream(), InputStream.nullInputStream())) {
      return Json.MAPPER.readTree(Gzip.unpacked(error).readNBytes(MAX_BYTES));
    } catch (IOException noJson) {
      return Json.MAPPER.missingNode();
    }
  }

  private static Optional<Instant> resetTime(JsonNode body) {
    try {
      return Optional.of(OffsetDateTime.parse(body.path("reset_time").asText()).toInstant());
    } catch (DateTimeParseException none) {
      return Optional.empty();
    }
  }

  private static Optional<Instant> retryAfter(HttpURLConnection answer) {
    int seconds = answer.getHeaderFieldInt("Retry-After", -1);
    if (seconds >= 0) {
      return Optional.of(Instant.now().plusSeconds(seconds));
    }
    long date = answer.getHeaderFieldDate("Retry-After", 0);
    return date > 0 ? Optional.of(Instant.ofEpochMilli(date)) : Optional.empty();
  }
}
