package io.epistream.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.schemas.avro.Projection;
import io.epistream.schemas.avro.RoutedRecord;
import io.epistream.schemas.avro.StoredColumns;
import io.epistream.schemas.avro.StoredHead;
import io.epistream.schemas.avro.StoredMember;
import io.epistream.schemas.avro.StoredPage;
import io.epistream.schemas.avro.StoredPart;
import io.epistream.schemas.internal.avro.FloatList;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a release has stored must open in every later one. The files under released/ are never changed. */
class CompatibilityTest {

    static Stream<Named<AvroSerde<?>>> serdes() {
        return Stream.concat(
                firstSerdes(),
                Stream.<AvroSerde<?>>of(
                                new AvroSerde<>(RoutedRecord.class),
                                new AvroSerde<>(StoredPart.class),
                                new AvroSerde<>(StoredMember.class),
                                new AvroSerde<>(StoredColumns.class))
                        .map(serde -> Named.of(serde.schema().getName(), serde)));
    }

    /** Of the records that the first format had. */
    static Stream<Named<AvroSerde<?>>> firstSerdes() {
        return Stream.<AvroSerde<?>>concat(
                        Topic.ALL.stream().map(Topic::serde),
                        Stream.of(new AvroSerde<>(StoredHead.class), new AvroSerde<>(StoredPage.class)))
                .map(serde -> Named.of(serde.schema().getName(), serde));
    }

    @ParameterizedTest
    @MethodSource("serdes")
    void shouldBeCompatibleBothWaysWithEveryReleasedSchema(AvroSerde<?> serde) {
        Schema current = serde.schema();
        assertThat(AvroSerde.releasedVersions(current)).isNotEmpty().allSatisfy(released -> {
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(current, released)
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(released, current)
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
        });
    }

    @ParameterizedTest
    @MethodSource("serdes")
    void shouldHaveTodaysSchemaFrozen(AvroSerde<?> serde) {
        assertThat(AvroSerde.releasedVersions(serde.schema()).stream().map(SchemaNormalization::toParsingForm))
                .as("a changed schema needs a new folder under released/, or the next release could not read it")
                .contains(SchemaNormalization.toParsingForm(serde.schema()));
    }

    @ParameterizedTest
    @MethodSource("firstSerdes")
    void shouldReadTheFirstFormatsRecordsWhole(AvroSerde<?> serde) throws IOException {
        byte[] frozen = sample(serde);
        Schema first = AvroSerde.releasedVersions(serde.schema()).get(0);

        BinaryMessageDecoder<GenericRecord> asFirstFormat = new BinaryMessageDecoder<>(new GenericData(), first);
        asFirstFormat.addSchema(serde.schema());
        GenericRecord readToday = asFirstFormat.decode(throughTodaysClasses(serde, frozen));

        assertThat(readToday).isEqualTo(asFirstFormat.decode(frozen));
    }

    private static <T extends SpecificRecord> byte[] throughTodaysClasses(AvroSerde<T> serde, byte[] bytes) {
        return serde.encode(serde.decode(bytes));
    }

    @ParameterizedTest
    @MethodSource("serdes")
    <T extends SpecificRecord> void shouldWriteTheSameBytesAsAvrosOwnEncoderAndReadThemBack(AvroSerde<T> serde)
            throws IOException {
        BinaryMessageEncoder<Object> generic = new BinaryMessageEncoder<>(new GenericData(), serde.schema());
        for (Object random : new RandomData(serde.schema(), 20, 1L)) {
            T record = serde.decode(generic.encode(random).array());
            BinaryMessageEncoder<T> avros =
                    new BinaryMessageEncoder<>(SpecificData.getForClass(record.getClass()), serde.schema());

            assertThat(serde.encode(record)).isEqualTo(avros.encode(record).array());
            assertThat(serde.decode(serde.encode(record))).isEqualTo(record);
        }
    }

    @ParameterizedTest
    @MethodSource("serdes")
    <T extends SpecificRecord> void shouldReadWhatAvrosOwnDecoderReadsAndRefuseWhatItRefuses(AvroSerde<T> serde)
            throws IOException {
        BinaryMessageEncoder<Object> generic = new BinaryMessageEncoder<>(new GenericData(), serde.schema());
        Random random = new Random(1);
        for (Object record : new RandomData(serde.schema(), 5, 2L)) {
            byte[] whole = generic.encode(record).array();
            SpecificData data = SpecificData.getForClass(serde.decode(whole).getClass());
            BinaryMessageDecoder<T> avros = new BinaryMessageDecoder<>(data, serde.schema());
            BinaryMessageEncoder<T> encoder = new BinaryMessageEncoder<>(data, serde.schema());
            for (int trial = 0; trial < 20; trial++) {
                byte[] bytes = Arrays.copyOf(whole, trial == 1 ? whole.length - 1 : whole.length);
                if (trial > 1) {
                    bytes[10 + random.nextInt(bytes.length - 10)] = (byte) random.nextInt();
                }
                byte[] expected;
                try {
                    expected = encoder.encode(avros.decode(bytes)).array();
                } catch (IOException | RuntimeException refused) {
                    assertThat(serde.decodeIfOurs(bytes)).isEmpty();
                    continue;
                }
                assertThat(encoder.encode(serde.decode(bytes)).array()).isEqualTo(expected);
            }
        }
    }

    @Test
    void shouldWriteUnboxedFloatsAsAvroDoes() throws IOException {
        AvroSerde<Projection> serde = Topic.PROJECTIONS.serde();
        Projection projection = serde.decode(sample(serde));
        byte[] boxed = serde.encode(projection);
        List<Float> central = projection.getActive().getCentral();
        float[] values = new float[central.size()];
        for (int day = 0; day < values.length; day++) {
            values[day] = central.get(day);
        }
        projection.getActive().setCentral(new FloatList(values));

        assertThat(serde.encode(projection)).isEqualTo(boxed);
    }

    private static byte[] sample(AvroSerde<?> serde) throws IOException {
        try (InputStream in = CompatibilityTest.class.getResourceAsStream(
                "samples/1/" + serde.schema().getName() + ".bin")) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @MethodSource("serdes")
    void shouldDocumentEveryFieldAndGiveOptionalOnesADefault(AvroSerde<?> serde) {
        checkFields(serde.schema());
    }

    private static void checkFields(Schema schema) {
        switch (schema.getType()) {
            case RECORD ->
                schema.getFields().forEach(field -> {
                    assertThat(field.doc()).as(field.name()).isNotBlank();
                    assertThat(field.hasDefaultValue() || !field.schema().isNullable())
                            .as(field.name())
                            .isTrue();
                    checkFields(field.schema());
                });
            case ARRAY -> checkFields(schema.getElementType());
            case MAP -> checkFields(schema.getValueType());
            case UNION -> schema.getTypes().forEach(CompatibilityTest::checkFields);
            default -> {}
        }
    }
}
