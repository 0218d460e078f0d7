package bikecount.assertions;

import static bikecount.assertions.Frames.failure;
import static bikecount.assertions.SparkAssertions.assertThatSchema;
import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class SchemaAssertTest {
  @Test
  void marksEachDifferingFieldByItsPath() {
    StructType actual =
        schema("b int, a decimal(10,2), m map<int,array<struct<x:int>>>, extra date");
    StructType expected =
        schema("a decimal(10,3), b int, m map<bigint,array<struct<x:string>>>, gone string");

    assertThat(failure(() -> assertThatSchema(actual).isEqualTo(expected)))
        .isEqualTo(
            """
            The schemas differ:
              b: is field 1, expected field 2
              a: is field 2, expected field 1
              a: is decimal(10,2), expected decimal(10,3)
              m.key: is int, expected bigint
              m.value.element.x: is int, expected string
              extra: not expected, but is there as date
              gone: missing, expected as string\
            """);
  }

  @Test
  void ignoresNullabilityAtAnyDepthUnlessAsked() {
    StructType strict =
        new StructType().add("a", DataTypes.createArrayType(schema("x int not null"), false));
    StructType loose = schema("a array<struct<x:int>>");

    assertThatSchema(strict).isEqualTo(loose);
    assertThat(failure(() -> assertThatSchema(strict).checkingNullability().isEqualTo(loose)))
        .contains(
            "a.element: is not null, expected nullable",
            "a.element.x: is not null, expected nullable");
  }

  @Test
  void ignoresOrderOrNamesWhenAsked() {
    StructType actual = schema("a int, b struct<x:int>");

    assertThatSchema(actual)
        .ignoringColumnOrder()
        .isEqualTo(schema("b struct<x:int>, a int"))
        .isNotEqualTo(schema("b int, a struct<x:int>"));
    assertThatSchema(actual)
        .ignoringColumnNames()
        .isEqualTo(schema("c int, d struct<y:int>"))
        .isNotEqualTo(schema("c int"));
  }

  @Test
  void refusesNull() {
    assertThat(failure(() -> assertThatSchema(null).isEqualTo(schema("a int"))))
        .contains("not to be null");
    assertThat(failure(() -> assertThatSchema(schema("a int")).isEqualTo(null)))
        .contains("not a StructType");
  }

  private static StructType schema(String ddl) {
    return StructType.fromDDL(ddl);
  }
}
