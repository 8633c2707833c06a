use serde::Serialize;
use std::{borrow::Cow, collections::HashMap};

#[derive(Serialize)]
pub struct OrderId(u32);

/// What a customer has asked for.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Order<'a> {
    pub order_id: OrderId,
    /// Shown on the parcel.
    pub gift_note: Option<Cow<'a, str>>,
    #[serde(rename = "line-items")]
    pub lines: Vec<(String, u16)>,
    pub r#type: state::Status,
    pub discounts: HashMap<String, [f32; 2]>,
    #[serde(skip)]
    on_change: fn(),
}

#[derive(serde::Serialize)]
pub struct Page<T> {
    pub entries: Vec<Option<T>>,
    pub next: Option<Box<Page<T>>>,
}

pub mod state {
    #[cfg_attr(feature = "json", derive(Serialize), serde(rename_all = "snake_case"))]
    pub enum Status {
        NotPaid,
        Paid(bool),
        ShippedTo { city: String },
    }

    pub struct Internal;
}
