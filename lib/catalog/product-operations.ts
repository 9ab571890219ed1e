import { z } from 'zod';
import { products } from '@/db/schema/catalog';
import { currencyField, referenceField } from '@/lib/core/fields';
import { moveToBin } from '@/lib/operation/bin';
import { emit } from '@/lib/operation/events';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { insertRow, newRow, requireRow, updateRow } from '@/lib/operation/rows';
import { productCreated, productDeleted, productUpdated } from './events';
import { presentProduct, productInput, productSchema } from './product-schemas';

const oneProduct = z.strictObject({ product: referenceField });

export const createProduct = defineOperation({
  name: 'products.create',
  summary: 'Save a product for invoice lines',
  kind: 'write',
  method: 'POST',
  path: '/products',
  permission: 'catalog:write',
  input: productInput,
  output: productSchema,
  async run(ctx, { unit_amount: unitAmount, tax_class: taxClass, ...sameNames }) {
    const product = presentProduct(
      await insertRow(ctx, products, { ...newRow(ctx, 'prod'), ...sameNames, unitAmount, taxClass }),
    );
    await emit(ctx, productCreated, product, null);
    return product;
  },
});

export const listProducts = defineOperation({
  name: 'products.list',
  summary: 'List saved products',
  kind: 'read',
  method: 'GET',
  path: '/products',
  permission: 'catalog:read',
  input: z.strictObject({
    ...listFields,
    search: searchField.describe('Part of a name or description.'),
    currency: currencyField.optional(),
    sort: z.enum(['name']).optional(),
  }),
  output: listOutput(productSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, products, input, {
      where: [
        searchIn([products.name, products.description], input.search),
        filterBy(products.currency, input.currency),
      ],
      sortBy: input.sort && products.name,
    });
    return { ...page, data: page.data.map(presentProduct) };
  },
});

export const getProduct = defineOperation({
  name: 'products.get',
  summary: 'Get a saved product',
  kind: 'read',
  method: 'GET',
  path: '/products/{product}',
  permission: 'catalog:read',
  input: oneProduct,
  output: productSchema,
  run: async (ctx, input) => presentProduct(await requireRow(ctx, products, input.product, 'product')),
});

export const updateProduct = defineOperation({
  name: 'products.update',
  summary: 'Change a saved product',
  kind: 'write',
  method: 'PATCH',
  path: '/products/{product}',
  permission: 'catalog:write',
  input: productInput.partial().extend(oneProduct.shape),
  output: productSchema,
  async run(ctx, { product: id, unit_amount: unitAmount, tax_class: taxClass, ...sameNames }) {
    await requireRow(ctx, products, id, 'product');
    const product = presentProduct(
      await updateRow(ctx, products, id, { ...sameNames, unitAmount, taxClass }),
    );
    await emit(ctx, productUpdated, product, null);
    return product;
  },
});

export const deleteProduct = defineOperation({
  name: 'products.delete',
  summary: 'Delete a saved product. Invoices keep their lines',
  kind: 'write',
  method: 'DELETE',
  path: '/products/{product}',
  permission: 'catalog:write',
  input: oneProduct,
  output: productSchema,
  async run(ctx, input) {
    const product = presentProduct(await requireRow(ctx, products, input.product, 'product'));
    await moveToBin(ctx, 'product', product);
    await emit(ctx, productDeleted, product, null);
    return product;
  },
});
