package io.epistream.ingest.table.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.protocol.TList;
import shaded.parquet.org.apache.thrift.protocol.TMap;
import shaded.parquet.org.apache.thrift.protocol.TStruct;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** Reads a footer or a page's header. Thrift alone allocates what a list claims, and recurses as deep as it is led. */
final class ParquetThrift extends TCompactProtocol {
    private static final int MAX_DEPTH = 32;

    private final Budget budget;
    private int depth;

    private ParquetThrift(ByteArrayInputStream in, Budget budget) throws TException {
        // No text or list can be longer than the bytes that are left.
        super(new TIOStreamTransport(in), in.available(), in.available());
        this.budget = budget;
    }

    /** Fills the structure from the buffer's position, and moves that past it. */
    static <T extends TBase<?, ?>> T read(T structure, ByteBuffer from, Budget budget) throws IOException {
        ByteArrayInputStream in =
                new ByteArrayInputStream(from.array(), from.arrayOffset() + from.position(), from.remaining());
        try {
            structure.read(new ParquetThrift(in, budget));
        } catch (TException e) {
            throw new IOException(e);
        }
        from.position(from.limit() - in.available());
        return structure;
    }

    private void enter(int elements) throws TException {
        if (++depth > MAX_DEPTH) {
            throw new TException("the structures are nested too deeply");
        }
        budget.hold(2L * Budget.OBJECT_BYTES * elements);
    }

    @Override
    public TStruct readStructBegin() throws TException {
        enter(0);
        return super.readStructBegin();
    }

    @Override
    public void readStructEnd() throws TException {
        depth--;
        super.readStructEnd();
    }

    /** A set begins here too. */
    @Override
    public TList readListBegin() throws TException {
        TList list = super.readListBegin();
        enter(list.size);
        return list;
    }

    @Override
    public void readListEnd() {
        depth--;
    }

    @Override
    public void readSetEnd() {
        depth--;
    }

    @Override
    public TMap readMapBegin() throws TException {
        TMap map = super.readMapBegin();
        enter(map.size);
        return map;
    }

    @Override
    public void readMapEnd() {
        depth--;
    }
}
