package bikecount.report;

import static org.assertj.core.api.Assertions.assertThat;

import bikecount.Child;
import bikecount.Fixtures;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** Headless Chromium, driven through its DevTools protocol. It can reach nothing but loopback. */
final class Browser implements AutoCloseable, WebSocket.Listener {
  /** A narrower browser has a touch screen. */
  private static final int PHONE = 500;

  private final Child process;
  private final WebSocket socket;
  private final StringBuilder partial = new StringBuilder();
  private final Queue<JsonNode> messages = new ConcurrentLinkedQueue<>();
  private String session;
  private int calls;

  Browser(Path profile) throws IOException {
    String program =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst()
            .orElseThrow(() -> new AssertionError("Chromium is not on the PATH."))
            .toString();
    // Chromium's sandbox refuses to start as root.
    List<String> sandbox =
        System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of();
    process =
        new Child(
            Child.command(
                program,
                sandbox,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--hide-scrollbars",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
    Path announcement = profile.resolve("DevToolsActivePort");
    process.awaitThat("Chromium", () -> Files.readAllLines(announcement).size() > 1);
    URI address = URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(announcement)));
    socket =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .newWebSocketBuilder()
            .buildAsync(address, this)
            .join();
    String tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .get("sessionId")
            .asText();
    List.of("Page", "Runtime", "Network", "Log")
        .forEach(domain -> call(domain + ".enable", Map.of()));
  }

  /** Opens a page in a browser of this language, at the part of its address after the #. */
  void open(Path page, String view, int width, String language) {
    call("Emulation.setUserAgentOverride", Map.of("userAgent", "test", "acceptLanguage", language));
    messages.clear();
    call("Page.navigate", Map.of("url", "about:blank"));
    process.awaitThat("an empty page", () -> !events("Page.loadEventFired").isEmpty());
    call("Emulation.setTouchEmulationEnabled", Map.of("enabled", width < PHONE));
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 667, "deviceScaleFactor", 1, "mobile", false));
    messages.clear();
    call("Page.navigate", Map.of("url", page.toUri() + (view.isEmpty() ? "" : "#" + view)));
    process.awaitThat("the page", () -> !events("Page.loadEventFired").isEmpty());
  }

  /** The value of an expression, once the page has drawn what is pending. */
  JsonNode evaluate(String script) {
    String afterDrawing =
        "new Promise((done) => requestAnimationFrame(() => setTimeout(done))).then(() => "
            + script
            + ")";
    JsonNode answer =
        call(
            "Runtime.evaluate",
            Map.of("expression", afterDrawing, "returnByValue", true, "awaitPromise", true));
    assertThat(answer.has("exceptionDetails")).as("%s", answer).isFalse();
    return answer.at("/result/value");
  }

  String text(String selector) {
    return evaluate("document.querySelector('" + selector + "').innerText")
        .asText()
        .replaceAll("[\u00a0\u202f]", " ");
  }

  /** Gives an element the focus, and presses a key such as Enter or ArrowLeft. */
  void press(String selector, String key) {
    evaluate("document.querySelector('" + selector + "').focus()");
    call(
        "Input.dispatchKeyEvent",
        Map.of(
            "type",
            "keyDown",
            "key",
            key,
            "windowsVirtualKeyCode",
            Map.of("Enter", 13, "ArrowRight", 39).getOrDefault(key, 0),
            "text",
            key.equals("Enter") ? "\r" : ""));
  }

  void type(String selector, String text) {
    evaluate("document.querySelector('" + selector + "').focus()");
    call("Input.insertText", Map.of("text", text));
  }

  /** Presses a button, and gives the file that it saves into this empty folder. */
  Path save(String button, Path folder) throws IOException {
    call(
        "Page.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
    press(button, "Enter");
    process.awaitThat(
        "a download",
        () ->
            Fixtures.names(folder).size() == 1
                && Fixtures.names(folder).get(0).matches(".*\\.(csv|png)"));
    return folder.resolve(Fixtures.names(folder).get(0));
  }

  /** The text on each page of the PDF that Chromium prints. */
  List<String> print() throws IOException {
    byte[] file =
        Base64.getDecoder().decode(call("Page.printToPDF", Map.of()).get("data").asText());
    try (PDDocument pdf = Loader.loadPDF(file)) {
      PDFTextStripper reader = new PDFTextStripper();
      reader.setPageEnd("\f");
      return Stream.of(reader.getText(pdf).split("\f")).map(StringUtils::normalizeSpace).toList();
    }
  }

  /** Moves a finger up the screen, from the middle of an element. */
  void swipeUp(String selector, int pixels) {
    JsonNode start = middleOf(selector);
    for (int step = 0; step <= 10; step++) {
      Map<String, Object> finger =
          Map.of("x", start.get("x"), "y", start.get("y").asInt() - step * pixels / 10);
      call(
          "Input.dispatchTouchEvent",
          Map.of("type", step == 0 ? "touchStart" : "touchMove", "touchPoints", List.of(finger)));
    }
    call("Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
  }

  /** Presses the mouse on the middle of an element, moves it to the right, and lets go. */
  void drag(String selector, int pixels) {
    JsonNode start = middleOf(selector);
    mouse("mouseMoved", start, 0, 0);
    mouse("mousePressed", start, 0, 1);
    for (int moved = 10; moved <= pixels; moved += 10) {
      mouse("mouseMoved", start, moved, 1);
      evaluate("0");
    }
    mouse("mouseReleased", start, pixels, 0);
  }

  private void mouse(String type, JsonNode start, int right, int buttons) {
    String button = type.equals("mouseMoved") && buttons == 0 ? "none" : "left";
    call(
        "Input.dispatchMouseEvent",
        Map.of(
            "type",
            type,
            "x",
            start.get("x").asInt() + right,
            "y",
            start.get("y"),
            "button",
            button,
            "buttons",
            buttons,
            "clickCount",
            1));
  }

  /** It first scrolls the element to the middle of the screen. */
  private JsonNode middleOf(String selector) {
    String element = "document.querySelector('" + selector + "')";
    evaluate("scrollBy(0, " + element + ".getBoundingClientRect().top - 250)");
    return evaluate(
        "{ const box = "
            + element
            + ".getBoundingClientRect(); return { x: Math.round(box.x + box.width / 2), y:"
            + " Math.round(box.y + box.height / 2) }; }");
  }

  /** Goes back one entry, and waits for the page to follow. */
  void back() {
    evaluate(
        "new Promise((done) => { addEventListener('hashchange', done, { once: true });"
            + " history.back(); }).then(() => 0)");
  }

  /** Chooses a value from a list, as a reader would. */
  void select(String id, String value) {
    evaluate(
        "{ byId('%s').value = '%s'; byId('%1$s').dispatchEvent(new Event('change')); }"
            .formatted(id, value));
  }

  /** Waits until an expression is true. */
  void await(String condition) {
    process.awaitThat(condition, () -> evaluate(condition).asBoolean());
  }

  /** Script errors, and whatever else the page or the browser complained of. */
  List<JsonNode> errors() {
    return Stream.of("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded")
        .flatMap(kind -> events(kind).stream())
        .toList();
  }

  List<String> requests() {
    return events("Network.requestWillBeSent").stream()
        .map(event -> event.at("/params/request/url").asText())
        .filter(url -> !url.matches("(?s)(data|blob):.*"))
        .toList();
  }

  private List<JsonNode> events(String method) {
    return messages.stream()
        .filter(message -> message.path("method").asText().equals(method))
        .toList();
  }

  private JsonNode call(String method, Map<String, ?> parameters) {
    int id = ++calls;
    ObjectNode request =
        JsonNodeFactory.instance
            .objectNode()
            .put("id", id)
            .put("method", method)
            .putPOJO("params", parameters);
    socket
        .sendText((session == null ? request : request.put("sessionId", session)).toString(), true)
        .join();
    Supplier<Optional<JsonNode>> answer =
        () -> messages.stream().filter(message -> message.path("id").asInt() == id).findFirst();
    process.awaitThat(method, () -> answer.get().isPresent());
    assertThat(answer.get().orElseThrow().has("error")).as("%s", answer.get()).isFalse();
    return answer.get().orElseThrow().get("result");
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    partial.append(text);
    if (last) {
      try {
        messages.add(new ObjectMapper().readTree(partial.toString()));
      } catch (JsonProcessingException e) {
        throw new UncheckedIOException(e);
      }
      partial.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public void close() {
    process.close();
  }
}
