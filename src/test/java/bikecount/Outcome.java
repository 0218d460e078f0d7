package bikecount;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;

/** How a run ended. */
public record Outcome(int code, String out, String err) {
  /** Fails, with the run's own message, unless it ended with this code. */
  public Outcome exited(int expected) {
    assertThat(code).as("exit code of a run that printed:%n%s%s", out, err).isEqualTo(expected);
    return this;
  }

  public JsonNode json() {
    try {
      return new ObjectMapper().readTree(exited(0).out());
    } catch (JsonProcessingException e) {
      throw new AssertionError("Not JSON: " + out, e);
    }
  }

  /** The summary's status and changes, such as "written +2 ~1 -0 =3, 6 rows". */
  public String changes() {
    JsonNode json = json();
    return "%s +%s ~%s -%s =%s, %s rows"
        .formatted(
            json.get("status").asText(),
            json.get("inserted"),
            json.get("updated"),
            json.get("deleted"),
            json.get("unchanged"),
            json.get("rows"));
  }

  /** The message of a run that must have been refused with this code, and no stack trace. */
  public String refusal(int expected) {
    assertThat(exited(expected).out()).isEmpty();
    assertThat(err).doesNotContain("\tat ");
    return err;
  }
}
