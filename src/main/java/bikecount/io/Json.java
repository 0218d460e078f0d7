package bikecount.io;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;

/** Binds records to JSON. Unknown fields are skipped, so that later releases can add some. */
public final class Json {
  public static final JsonMapper MAPPER = builder().build();

  private Json() {}

  /** For a mapper that has more to say than the usual one. */
  public static JsonMapper.Builder builder() {
    return JsonMapper.builder()
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
        .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
        .addModule(
            new SimpleModule()
                .addSerializer(LocalDate.class, ToStringSerializer.instance)
                .addSerializer(YearMonth.class, ToStringSerializer.instance));
  }

  /** For text that a program wrote just now, and that cannot be damaged. */
  public static <T> T read(String json, Class<T> type) {
    try {
      return MAPPER.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String write(Object value) {
    return MAPPER.valueToTree(value).toString();
  }

  /** For a record that holds others. The fields that are named come first, in this order. */
  public static JsonNode inOrder(Record value, List<String> order) {
    ObjectNode fields = MAPPER.createObjectNode();
    order.forEach(fields::putNull);
    return fields.setAll(MAPPER.<ObjectNode>valueToTree(value));
  }
}
