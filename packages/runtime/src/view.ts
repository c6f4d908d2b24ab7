import type { ViewCode } from '@pedlar/views';

/** Gives a view's code back as it is. It lets TypeScript infer `this._dataModel` from `dataModel`. */
export function view<DataModel extends object = object, const Layout = unknown>(
  code: ViewCode<DataModel> & { readonly layout?: Layout },
): ViewCode<DataModel> & { readonly layout: Layout } {
  return code as ViewCode<DataModel> & { readonly layout: Layout };
}
