package io.epistream.service.stream;

import io.epistream.model.track.internal.SourcePart;
import io.epistream.schemas.AvroSerde;
import io.epistream.schemas.avro.StoredPart;
import io.epistream.service.publish.internal.SourceParts;
import java.util.Arrays;

/** What a source says about a region, with its bytes. A daily source's changes once a week, so both are used again. */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
record EncodedPart(SourcePart part, byte[] bytes) {
    private static final AvroSerde<StoredPart> SERDE = new AvroSerde<>(StoredPart.class);

    static final EncodedPart NONE = new EncodedPart(SourcePart.NONE, encode(SourcePart.NONE));

    /** Another part. It is encoded only if it differs from this one. */
    EncodedPart with(SourcePart other) {
        return new EncodedPart(other, other.equals(part) ? bytes : encode(other));
    }

    /** The part in some bytes. They are decoded only if they differ from this one's. */
    EncodedPart with(byte[] other) {
        return Arrays.equals(other, bytes) ? this : new EncodedPart(SourceParts.toModel(SERDE.decode(other)), other);
    }

    private static byte[] encode(SourcePart part) {
        return SERDE.encode(SourceParts.toAvro(part));
    }
}
